package org.gsq.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.apache.spark.sql.SparkSession;

/** Starts Spark on loopback, with two executors in processes of their own. */
final class Cluster {
  private Cluster() {}

  /** The executors find Spark in its home, and get the project's classes as a user's jars. */
  static SparkSession start(Path home) throws IOException {
    Path libraries = Files.createDirectories(home.resolve("jars"));
    Path root = Path.of(System.getProperty("gsq.root")).toAbsolutePath();
    List<String> own = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path path = Path.of(entry).toAbsolutePath();
      if (entry.isEmpty() || !Files.exists(path)) {
        continue;
      }
      if (Files.isDirectory(path)) {
        String jar = home.resolve("classes-" + own.size() + ".jar").toString();
        assertEquals(
            0,
            ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "cfM", jar, "-C", entry, "."));
        own.add(jar);
      } else if (path.startsWith(root) && path.getParent().endsWith("target")) {
        own.add(entry);
      } else {
        Files.createSymbolicLink(
            libraries.resolve(entry.hashCode() + "-" + path.getFileName()), path);
      }
    }
    System.setProperty("spark.testing", "true");
    System.setProperty("spark.test.home", home.toString());
    return SparkSession.builder()
        .master("local-cluster[2,1,512]")
        .config("spark.jars", String.join(",", own))
        .config("spark.executor.memory", "512m")
        .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.ui.enabled", "false")
        .config("spark.master.rest.enabled", "false")
        .config("spark.local.dir", home.resolve("local").toString())
        .config("spark.sql.warehouse.dir", home.resolve("warehouse").toString())
        .config("spark.sql.shuffle.partitions", "3")
        .config("spark.scheduler.minRegisteredResourcesRatio", "1")
        .config("spark.scheduler.maxRegisteredResourcesWaitingTime", "180s")
        .config("spark.cores.max", "2")
        .getOrCreate();
  }
}

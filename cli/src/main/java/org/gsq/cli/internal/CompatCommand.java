package org.gsq.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.gsq.Baseline;
import org.gsq.Change;
import org.gsq.Comparison;
import org.gsq.Contract;
import org.gsq.GsqLoader;
import org.gsq.Reasoner;
import org.gsq.internal.base.Lazy;
import org.gsq.translator.TextFiles;
import org.jspecify.annotations.Nullable;

final class CompatCommand extends ProofCommand {
  private List<String> versions = List.of();
  private Comparison.Mode mode = Comparison.Mode.BACKWARD;
  private @Nullable String base;
  private boolean tolerant;
  private @Nullable Path baselineFile;
  private boolean update;
  private final Map<String, Path> oldMappings = new LinkedHashMap<>();
  private final Map<String, Path> newMappings = new LinkedHashMap<>();

  /** A version, with the files that have been read for it. */
  private record Side(String operand, Contract contract, List<Path> files) {}

  @Override
  void declare(Usage usage) {
    usage.describe(
        "List the ways in which a new version of a schema, an API or a CRD is incompatible with an old one, each with an example.",
        "gsq compat examples/shop-v1.schema.json examples/shop-v2.schema.json");
    usage.operands(
        "VERSION",
        "Two or more, the newest last: JSON or GSQ schemas, OpenAPI documents, CRDs, or folders of them.",
        typed -> versions = typed);
    usage.option(
        "--mode",
        "NAME",
        "backward (default): the new version accepts all that the old one does; forward: the other way round; full: both.",
        typed -> mode = Choice.of(Comparison.Mode.values()).convert(typed));
    usage.option(
        "--base",
        "REVISION",
        "Compare each VERSION with what it was at this git revision.",
        typed -> base = typed);
    usage.flag(
        "--tolerant-reader",
        "Let the side that takes the data ignore the properties that it does not declare.",
        on -> tolerant = on);
    usage.option(
        "--baseline",
        "FILE",
        "Accept the breaks that this file lists.",
        typed -> baselineFile = Operands.path(typed));
    usage.flag(
        "--update-baseline", "Accept all breaks, and write them to that file.", on -> update = on);
    usage.repeated(
        "--old-map",
        "URI=DIR",
        "Like --map, for the old versions alone and before all else.",
        typed -> map(typed, oldMappings));
    usage.repeated(
        "--new-map", "URI=DIR", "Likewise for the new version.", typed -> map(typed, newMappings));
    super.declare(usage);
  }

  @Override
  boolean reportsToCi() {
    return true;
  }

  @Override
  void ask(Context context, Reasoner reasoner) {
    if (base == null && versions.size() < 2) {
      throw new BadInput("compat needs an old and a new version, or --base REVISION");
    } else if (update && baselineFile == null) {
      throw new BadInput("--update-baseline needs --baseline FILE");
    }
    Baseline baseline =
        baselineFile == null || (update && !Files.exists(baselineFile))
            ? Baseline.EMPTY
            : Baseline.read(baselineFile);
    Comparison plain =
        Comparison.of(reasoner).withMode(mode).withTolerantReader(tolerant).withBaseline(baseline);
    Comparison comparison = declaredOnly().map(plain::withDeclaredOnly).orElse(plain);
    ChangeReport report = new ChangeReport(context.report, update, this::keepWitness);
    // What the old version leaves unchecked is in the new one too, or else it shows as a change.
    GsqLoader older = overridden(context.operands.loader, oldMappings).withWarnings(warning -> {});
    GsqLoader newer = overridden(context.operands.loader, newMappings);
    if (base != null) {
      for (String operand : versions) {
        compareWithBase(operand, base, older, newer, comparison, report, context);
      }
    } else {
      String newest = versions.get(versions.size() - 1);
      Lazy<Side> reading = new Lazy<>(() -> side(newest, newer, context));
      if (versions.stream().allMatch(Operands::isForeignFile)) {
        reading.start();
      }
      List<Side> earlier =
          versions.subList(0, versions.size() - 1).stream()
              .map(operand -> side(operand, older, context))
              .toList();
      Side last = reading.get();
      for (Side old : earlier) {
        report.compare(
            comparison,
            old.contract(),
            last.contract(),
            last.operand(),
            earlier.size() > 1 ? old.operand() : "");
        warnOfCommonFiles(old.files(), last.files(), context.report);
      }
      last.contract()
          .asSchema()
          .ifPresent(schema -> context.warnIfAcceptsAll(last.operand(), schema));
    }
    context.operands.unchecked.setChanges(report.unchecked());
    if (baselineFile != null) {
      settle(baseline, baselineFile, report.results(), context);
    }
    report.summarise();
  }

  private void compareWithBase(
      String operand,
      String revision,
      GsqLoader older,
      GsqLoader newer,
      Comparison comparison,
      ChangeReport report,
      Context context) {
    Side current = side(operand, newer, context);
    Path path =
        Operands.inFile(operand).map(Operands.InFile::file).orElseGet(() -> Operands.path(operand));
    if (!Files.exists(path)) {
      throw new BadInput(operand + ": --base needs a file or a folder");
    }
    GsqLoader past = older.atRevision(revision, path);
    if (past.exists(path)) {
      Contract old = side(operand, past, context).contract();
      report.compare(
          comparison, old, current.contract(), operand, versions.size() > 1 ? old.name() : "");
      current.contract().asSchema().ifPresent(schema -> context.warnIfAcceptsAll(operand, schema));
    } else {
      context.report.warn(
          path
              + ": warning: it is not in the revision "
              + revision
              + ", so it counts as new and was not compared");
    }
  }

  private static GsqLoader overridden(GsqLoader loader, Map<String, Path> overrides) {
    GsqLoader own = loader;
    for (Map.Entry<String, Path> override : overrides.entrySet()) {
      own = own.withOverride(override.getKey(), override.getValue());
    }
    return own;
  }

  private static Side side(String operand, GsqLoader loader, Context context) {
    List<Path> files = new ArrayList<>();
    return new Side(
        operand,
        context.operands.contract(
            operand,
            loader.withListener(
                file -> {
                  files.add(file);
                  context.operands.noteInput(file);
                })),
        files);
  }

  private void settle(Baseline baseline, Path file, List<Change> results, Context context) {
    int stale = baseline.stale(results).size();
    if (update) {
      TextFiles.write(context.operands.output(file), baseline.updated(results).toString());
    } else if (stale > 0) {
      context.report.warn(
          file
              + ": warning: it lists "
              + Descriptions.count(stale, "break")
              + " that did not come up; --update-baseline drops those");
    }
  }

  /** An old version that was copied alone finds the new versions of the files that it refers to. */
  private static void warnOfCommonFiles(List<Path> old, List<Path> current, Report report) {
    UnaryOperator<Path> plain = file -> file.toAbsolutePath().normalize();
    Set<Path> oldFiles = old.stream().map(plain).collect(Collectors.toSet());
    if (!current.isEmpty() && !oldFiles.contains(plain.apply(current.get(0)))) {
      current.stream()
          .distinct()
          .filter(file -> oldFiles.contains(plain.apply(file)))
          .forEach(
              file ->
                  report.warn(
                      file
                          + ": warning: both versions read this file, so a change in it goes unseen"));
    }
  }
}

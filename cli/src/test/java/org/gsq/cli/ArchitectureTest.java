package org.gsq.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameStartingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.service.PublicApi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              place -> !place.contains("test-classes") && !place.contains("-tests.jar"))
          .importPackages("org.gsq");

  /** The packages of the reasoner. Each may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "base",
          "bridge",
          "data",
          "logic",
          "check",
          "domain",
          "spi",
          "language",
          "engine",
          "service");

  /** The one cycle is the hand-over of the hidden constructors. */
  @Test
  void packagesHaveNoCycles() {
    slices()
        .matching("org.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(nameStartingWith(PublicApi.class.getName()), resideInAPackage("org.gsq"))
        .check(CLASSES);
  }

  @Test
  void theReasonerIsInTenLayers() {
    Function<JavaClass, String> layer = type -> type.getPackageName().split("\\.", -1)[3];
    List<JavaClass> internal =
        CLASSES.stream().filter(type -> type.getName().startsWith("org.gsq.internal.")).toList();
    assertEquals(Set.copyOf(LAYERS), internal.stream().map(layer).collect(Collectors.toSet()));
    for (JavaClass type : internal) {
      for (Dependency use : type.getDirectDependenciesFromSelf()) {
        JavaClass used = use.getTargetClass().getBaseComponentType();
        assertTrue(
            !used.getName().startsWith("org.gsq.internal.")
                || LAYERS.indexOf(layer.apply(used)) <= LAYERS.indexOf(layer.apply(type)),
            use::toString);
      }
    }
  }

  @Test
  void theReasonerKnowsNoOtherModule() {
    classes()
        .that()
        .resideInAnyPackage("org.gsq", "org.gsq.internal..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.gsq",
            "org.gsq.internal..",
            "java..",
            "it.unimi..",
            "org.apache.commons.lang3..",
            "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void onlyThreePackagesOfTheReasonerNameJson() throws IOException {
    Path root = Path.of("reasoner/src/main/java");
    Set<Path> naming = new HashSet<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (Files.readString(file).toLowerCase(Locale.ROOT).contains("json")) {
          naming.add(root.relativize(file.getParent()));
        }
      }
    }
    assertEquals(
        Set.of(
            Path.of("org/gsq"),
            Path.of("org/gsq/internal/domain/json"),
            Path.of("org/gsq/internal/base/text")),
        naming);
  }

  @ParameterizedTest
  @CsvSource({
    "org.semanticweb, owl",
    "org.eclipse.rdf4j, rdf",
    "org.eclipse.elk, diagram",
    "org.snakeyaml, json",
    "org.tomlj, json",
    "org.xml.sax, xml rdf"
  })
  void eachLibraryStaysWithItsFormat(String library, String owners) {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            Stream.of(owners.split(" "))
                .map(owner -> "org.gsq.translator.internal." + owner)
                .toArray(String[]::new))
        .and()
        .doNotHaveSimpleName("Owl")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library + "..")
        .check(CLASSES);
  }

  @Test
  void noTwoClassesShareAName() {
    Set<String> names = new HashSet<>();
    assertEquals(
        List.of(),
        CLASSES.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .map(JavaClass::getSimpleName)
            .filter(name -> !names.add(name))
            .toList());
  }

  /** Spark brings version 3.17 of that library, which comes before ours on an executor. */
  @Test
  void whatSparkRunsDoesWithoutNewerStringHelpers() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..rdf..", "..shacl..", "..sparql..")
        .should()
        .dependOnClassesThat()
        .haveFullyQualifiedName("org.apache.commons.lang3.Strings")
        .check(CLASSES);
  }

  @Test
  void nothingUsesReflection() {
    noClasses().should().dependOnClassesThat().resideInAPackage("java.lang.reflect").check(CLASSES);
  }

  /** They share the basic helpers, so that there is one of each. */
  @Test
  void theCommandsUseThePublicApi() {
    noClasses()
        .that()
        .resideInAPackage("org.gsq.cli..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "org.gsq.internal..",
                    "org.gsq.translator.internal..",
                    "org.gsq.transform.internal..")
                .and(resideOutsideOfPackage("org.gsq.internal.base..")))
        .check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "engine.game.sat",
        "engine.game.arithmetic",
        "engine.game.tracking",
        "engine.game.parity",
        "data.label.regex"
      })
  void theSolversPartsKnowNothingOfTheLogic(String part) {
    String own = "org.gsq.internal." + part;
    classes()
        .that()
        .resideInAPackage(own)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            own,
            "org.gsq.internal.base..",
            "java..",
            "it.unimi..",
            "org.apache.commons.lang3..",
            "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    List<String> leaks =
        CLASSES.stream()
            .filter(
                type ->
                    !type.getPackageName().contains(".internal")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(
                member ->
                    member.getModifiers().contains(JavaModifier.PUBLIC)
                        && member.getAllInvolvedRawTypes().stream()
                            .map(JavaClass::getPackageName)
                            .anyMatch(name -> name.contains(".internal")))
            .map(Object::toString)
            .toList();
    assertEquals(List.of(), leaks);
  }
}

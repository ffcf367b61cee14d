package org.gsq.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              place -> !place.contains("test-classes") && !place.contains("-tests.jar"))
          .importPackages("org.gsq");

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theReasonerKnowsNoOtherModuleAndNoFormat() {
    classes()
        .that()
        .resideInAnyPackage("org.gsq", "org.gsq.internal..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.gsq", "org.gsq.internal..", "java..", "it.unimi..", "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void theCommandsUseThePublicApiAlone() {
    noClasses()
        .that()
        .resideInAPackage("org.gsq.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.gsq.internal..", "org.gsq.translator.internal..", "org.gsq.transform.internal..")
        .check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "engine.game.sat",
        "engine.game.arithmetic",
        "engine.game.tracking",
        "engine.game.parity",
        "label.regex"
      })
  void theSolversPartsKnowNothingOfTheLogic(String part) {
    String own = "org.gsq.internal." + part;
    classes()
        .that()
        .resideInAPackage(own)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            own, "org.gsq.internal.base..", "java..", "it.unimi..", "org.jspecify..")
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

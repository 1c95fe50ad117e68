package org.chela;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Which package may use which. */
class LayersTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.chela");

  private static final String[] BASE = packages("autodiff", "input", "checks");
  private static final String[] SEAM = packages("model");
  private static final String[] METHODS = packages("fit", "mcmc", "diagnostics", "management");
  private static final String[] MODELS = packages("gmacs", "nortonsound", "datalimited");
  private static final String[] PREPARATION = packages("preparation");
  private static final String[] APPLICATION = packages("store", "jobs", "report", "cli");

  private static String[] packages(String... names) {
    return Arrays.stream(names).map(name -> "org.chela." + name + "..").toArray(String[]::new);
  }

  private static String[] all(String[]... groups) {
    return Stream.of(groups).flatMap(Stream::of).toArray(String[]::new);
  }

  private static void forbid(String[] users, String... used) {
    noClasses()
        .that()
        .resideInAnyPackage(users)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(CLASSES);
  }

  @Test
  void everyPackageHasALayer() {
    classes()
        .should()
        .resideInAnyPackage(all(BASE, SEAM, METHODS, MODELS, PREPARATION, APPLICATION))
        .check(CLASSES);
  }

  @Test
  void aLayerUsesOnlyThoseBelowIt() {
    forbid(all(BASE, PREPARATION), all(SEAM, METHODS, MODELS, APPLICATION));
    forbid(SEAM, all(METHODS, MODELS, APPLICATION));
    forbid(METHODS, all(MODELS, APPLICATION));
    forbid(packages("store"), packages("jobs", "report", "cli"));
    forbid(packages("jobs"), packages("report", "cli"));
    slices().matching("org.chela.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void nothingKnowsAModelButItself() {
    for (String model : MODELS) {
      noClasses()
          .that()
          .resideOutsideOfPackage(model)
          .should()
          .dependOnClassesThat()
          .resideInAPackage(model)
          .check(CLASSES);
    }
  }

  @Test
  void onlyJobsUseSparkAndOnlyTheStoreUsesHadoop() {
    String[] core = all(BASE, SEAM, METHODS, MODELS, PREPARATION);
    forbid(all(core, packages("store", "report", "cli")), "org.apache.spark..");
    forbid(
        all(core, packages("jobs", "report", "cli")),
        "org.apache.hadoop..",
        "org.apache.parquet..");
  }
}

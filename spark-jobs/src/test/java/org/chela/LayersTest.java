package org.chela;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Which package may use which. */
class LayersTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("org.chela");

  private static final String[] BASE = packages("autodiff", "laplace", "input", "checks");
  private static final String[] SEAM = packages("model");
  private static final String[] METHODS = packages("fit", "mcmc", "diagnostics", "management");
  private static final String[] MODELS =
      packages("gmacs", "nortonsound", "datalimited", "surveyindex");
  private static final String[] PREPARATION = packages("preparation");

  /** Each uses only those before it. */
  private static final List<String> APPLICATION_LAYERS =
      List.of("store", "results", "analysis", "execution", "steps", "run", "report", "cli");

  private static final String[] APPLICATION = packages(APPLICATION_LAYERS.toArray(String[]::new));
  private static final int MOST_FILES = 20;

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
    for (int layer = 1; layer < APPLICATION.length; layer++) {
      forbid(Arrays.copyOf(APPLICATION, layer), APPLICATION[layer]);
    }
    forbid(packages("report"), packages("analysis", "execution", "steps", "run"));
    forbid(
        packages("report.chart", "report.html"),
        packages("model", "results.summary", "results.datasets"));
  }

  /** A package and one within it count as two. */
  @Test
  void noPackagesFormACycle() {
    slices().matching("org.chela.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  private static Stream<JavaClass> files() {
    return CLASSES.stream()
        .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
  }

  @Test
  void aPackageIsSmallEnoughToTakeIn() {
    assertThat(
            files()
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
        .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(MOST_FILES));
  }

  @Test
  void aSimpleNameMeansOneClass() {
    assertThat(files().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
    // Released classes keep their names, so those within them are left aside.
    String released = "org.chela.(autodiff|input|model|fit|mcmc|diagnostics|management)";
    assertThat(
            CLASSES.stream()
                .filter(type -> !type.getPackageName().matches(released))
                .map(JavaClass::getSimpleName)
                .filter(name -> name.matches("[A-Z].*")))
        .doesNotHaveDuplicates();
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
  void onlyExecutionUsesSparkAndOnlyTheStoreUsesHadoop() {
    confine("execution", "org.apache.spark..");
    confine("store", "org.apache.hadoop..", "org.apache.parquet..");
  }

  private static void confine(String user, String... libraries) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(user))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(libraries)
        .check(CLASSES);
  }
}

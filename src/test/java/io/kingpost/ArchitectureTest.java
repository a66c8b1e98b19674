package io.kingpost;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the packages to the layers of docs/architecture.md. */
class ArchitectureTest {
  /**
   * From the top. A name stands for a package and those below it. It may use only itself and later
   * lines. The package io.kingpost has two places: its entry points, and its plain values.
   */
  private static final List<String> LAYERS =
      List.of(
          "cli",
          "output",
          "frames",
          "engine",
          "pipeline",
          "cluster",
          "entry",
          "update verify diff",
          "search export",
          "index",
          "input",
          "truss",
          "parquet spill",
          "graph store limit",
          "parallel text",
          "values");

  private static final String ENTRY_POINTS = "io\\.kingpost\\.(Snapshot|Searches|Update)(\\$.*)?";
  private static final Path HOME = Path.of(System.getProperty("kingpost.home"));
  private static final JavaClasses CORE = classesOf("core");
  private static final JavaClasses ALL = classesOf("core", "jobs", "src");

  private static JavaClasses classesOf(String... modules) {
    return new ClassFileImporter()
        .importPaths(Stream.of(modules).map(m -> HOME.resolve(m + "/target/classes")).toList());
  }

  private static String place(JavaClass type) {
    if (type.getPackageName().equals("io.kingpost")) {
      return type.getName().matches(ENTRY_POINTS) ? "entry" : "values";
    }
    return type.getPackageName().substring("io.kingpost.".length());
  }

  private static String top(JavaClass type) {
    return place(type).replaceFirst("\\..*", "");
  }

  private static int layer(JavaClass type) {
    for (int layer = 0; layer < LAYERS.size(); layer++) {
      if (List.of(LAYERS.get(layer).split(" ")).contains(top(type))) {
        return layer;
      }
    }
    throw new AssertionError(type.getPackageName() + " is in no layer");
  }

  @Test
  void aPackageUsesOnlyLowerLayers() {
    assertThat(ALL.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .filteredOn(use -> ALL.contain(use.getTargetClass().getName()))
        .filteredOn(use -> !top(use.getOriginClass()).equals(top(use.getTargetClass())))
        .isNotEmpty()
        .allMatch(use -> layer(use.getOriginClass()) < layer(use.getTargetClass()));
  }

  @Test
  void packagesFormNoCycle() {
    SliceAssignment byPlace =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return ALL.contain(type.getName())
                ? SliceIdentifier.of(place(type))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "packages";
          }
        };
    slices().assignedFrom(byPlace).should().beFreeOfCycles().check(ALL);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(ALL.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void everyPackageSaysWhatItIsFor() {
    assertThat(ALL.stream().map(JavaClass::getPackageName).distinct())
        .allMatch(
            name ->
                Stream.of("core/src", "jobs/src", "src")
                    .map(module -> HOME.resolve(module + "/main/java/" + name.replace('.', '/')))
                    .anyMatch(folder -> folder.resolve("package-info.java").toFile().exists()));
  }

  @Test
  void onlyItsEngineAndItsApiKnowSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "io.kingpost.engine.spark", "io.kingpost.frames", "io.kingpost.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.graphframes..", "scala..")
        .check(ALL);
  }

  @Test
  void onlyTheStoresKnowHadoopInCore() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.kingpost.store")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.hadoop..")
        .check(CORE);
  }

  @Test
  void onlyTheCommandKnowsItsParser() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.kingpost.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli")
        .check(ALL);
  }
}

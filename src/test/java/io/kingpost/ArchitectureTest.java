package io.kingpost;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Dependencies point one way, src -> jobs -> core, and Spark stays where it is needed. */
class ArchitectureTest {
  private static final Path HOME = Path.of(System.getProperty("kingpost.home"));
  private static final String[] SPARK = {"org.apache.spark..", "org.graphframes..", "scala.."};

  private static final JavaClasses CORE = classesOf("core");
  private static final JavaClasses JOBS = classesOf("jobs");
  private static final JavaClasses SRC = classesOf("src");

  private static JavaClasses classesOf(String module) {
    return new ClassFileImporter().importPath(HOME.resolve(module + "/target/classes"));
  }

  private static DescribedPredicate<JavaClass> in(JavaClasses module) {
    return DescribedPredicate.describe(
        "are in a later module", type -> module.contain(type.getName()));
  }

  @Test
  void modulesDependOneWay() {
    noClasses().should().dependOnClassesThat(in(JOBS).or(in(SRC))).check(CORE);
    noClasses().should().dependOnClassesThat(in(SRC)).check(JOBS);
  }

  @Test
  void coreAndTheBuildKnowNoSpark() {
    noClasses().should().dependOnClassesThat().resideInAnyPackage(SPARK).check(CORE);
    noClasses()
        .that()
        .resideInAPackage("io.kingpost.build..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(SPARK)
        .check(JOBS);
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
  void outputsKnowNeitherCommandsNorSpark() {
    noClasses()
        .that()
        .resideInAnyPackage("io.kingpost.output", "io.kingpost.picture")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.kingpost.cli", "picocli", "org.apache.spark..")
        .check(SRC);
  }
}

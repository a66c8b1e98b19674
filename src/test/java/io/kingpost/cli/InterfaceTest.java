package io.kingpost.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.oracle.SmallGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** What was released stays. More may be added, and a new flag or field is frozen as it comes. */
class InterfaceTest {
  private static final Set<String> PUBLIC_PACKAGES = Set.of("io.kingpost", "io.kingpost.frames");

  @Test
  void theFlagsAreTheFrozenOnes() throws IOException {
    assertThat(flags()).hasSameElementsAs(released("flags.txt"));
  }

  @Test
  void theJsonFieldsAndTheirTypesAreTheFrozenOnes(@TempDir Path folder) throws Exception {
    assertThat(PrintedFields.of(folder)).hasSameElementsAs(released("fields.txt"));
  }

  /** Each line has a command, a colon, and the columns that the release prints for it. */
  @ParameterizedTest
  @CsvSource({"tsv, '\t'", "csv, ','"})
  void everyCommandHasExactlyItsReleasedColumns(
      String format, String separator, @TempDir Path folder) throws IOException {
    Map<String, Path> files =
        Map.of(
            "EDGES", SmallGraph.parse("a-b-c-d c-d-e y-z").write(folder.resolve("edges.tsv")),
            "MORE", SmallGraph.parse("a-x-y").write(folder.resolve("more.tsv")),
            "LABELS", Files.writeString(folder.resolve("labels.tsv"), "a\tAda\n"),
            "IDS", Files.writeString(folder.resolve("ids.txt"), "a\n"),
            "OUT", folder.resolve("out"),
            "TABLE", folder.resolve("table." + format));
    assertThat(released("columns.txt")).isNotEmpty();
    for (String line : released("columns.txt")) {
      String[] parts = line.split(": ");
      List<String> words =
          Stream.of(parts[0].split(" "))
              .map(word -> files.containsKey(word) ? files.get(word).toString() : word)
              .toList();
      List<String> printed =
          Outcome.of(words, "--index", folder.resolve("index"), "--output", format).lines();
      int out = words.indexOf("--out");
      assertThat((out < 0 ? printed : Files.readAllLines(Path.of(words.get(out + 1)))).get(0))
          .as(parts[0])
          .isEqualTo(parts[1].replace(" ", separator));
    }
  }

  @Test
  void thePublicApiNamesNoInternalType() {
    Stream<JavaClass> named =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .withImportOption(
                    place -> place.matches(Pattern.compile(".*/io/kingpost/(frames/)?[^/]*")))
                .importPackages("io.kingpost")
                .stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream());
    assertThat(named.filter(type -> type.getName().startsWith("io.kingpost.")))
        .isNotEmpty()
        .allMatch(type -> PUBLIC_PACKAGES.contains(type.getPackageName()));
  }

  private static List<String> released(String list) throws IOException {
    return Files.readAllLines(Shell.HOME.resolve("src/test/frozen").resolve(list));
  }

  /**
   * Returns lines such as "communities --ego", "communities -k=" and "communities --method=tree". A
   * hidden option is no part of the interface.
   */
  static Set<String> flags() {
    Set<String> flags = new TreeSet<>();
    for (Class<? extends Subcommand> command : Kingpost.COMMANDS) {
      for (OptionSpec option : new CommandLine(command).getCommandSpec().options()) {
        for (String name : option.hidden() ? new String[0] : option.names()) {
          String flag = Subcommand.nameOf(command) + " " + name;
          flags.add(option.arity().max() == 0 ? flag : flag + "=");
          for (Object choice :
              option.type().isEnum() ? option.type().getEnumConstants() : new Object[0]) {
            flags.add(
                flag + "=" + ((Enum<?>) choice).name().toLowerCase(Locale.ROOT).replace('_', '-'));
          }
        }
      }
    }
    return flags;
  }
}

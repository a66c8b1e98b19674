package io.kingpost.cli.index;

import io.kingpost.index.format.Manifest;
import io.kingpost.store.Stores;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Options in the form that a manifest keeps under {@code build.options}. The key of {@code
 * --min-count} is {@code min_count}, and an option that may be repeated has a list.
 */
record RecordedOptions(SortedMap<String, Object> values) {
  private static final String INPUTS = "inputs";
  private static final String MORE_INPUTS = "more_inputs";

  /** Every later manifest repeats the record, and a shell's glob can give thousands of inputs. */
  private static final int MOST_INPUTS = 100;

  /** The query of a URI, which may be a token. A glob's question mark has no = after it. */
  private static final Pattern QUERY = Pattern.compile("^(\\w[\\w+.-]*://.*?)\\?[^/?=]*=.*");

  /** Takes those of a command's options that the user gave. */
  static RecordedOptions given(List<OptionSpec> options) {
    SortedMap<String, Object> values = new TreeMap<>();
    for (OptionSpec option : options) {
      if (!option.originalStringValues().isEmpty()) {
        values.put(option.longestName().substring(2).replace('-', '_'), valueOf(option));
      }
    }
    return new RecordedOptions(values);
  }

  /** Takes a snapshot's record, without the inputs. */
  static RecordedOptions of(Manifest manifest) {
    SortedMap<String, Object> values = new TreeMap<>(manifest.options());
    values.keySet().removeAll(List.of(INPUTS, MORE_INPUTS));
    return new RecordedOptions(values);
  }

  private static Object valueOf(OptionSpec option) {
    Object value = option.getValue();
    if (value instanceof Boolean || (value instanceof Double number && Double.isFinite(number))) {
      return value;
    }
    if (value instanceof Integer || value instanceof Long) {
      return ((Number) value).longValue();
    }
    boolean isFile = option.paramLabel().equals("FILE");
    List<String> texts =
        option.originalStringValues().stream()
            .map(text -> isFile ? withoutSecrets(Stores.absolute(text)) : text)
            .toList();
    return option.isMultiValue() ? texts : texts.get(0);
  }

  /** A location with a password in it is refused before it is read. */
  private static String withoutSecrets(String location) {
    return QUERY.matcher(location).replaceFirst("$1");
  }

  /** Returns the whole record of a run that reads these inputs. */
  Map<String, Object> withInputs(List<String> inputs) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put(
        INPUTS, inputs.stream().limit(MOST_INPUTS).map(RecordedOptions::withoutSecrets).toList());
    if (inputs.size() > MOST_INPUTS) {
      record.put(MORE_INPUTS, inputs.size() - MOST_INPUTS);
    }
    record.putAll(values);
    return record;
  }

  /** Returns these options with others in their place. --no-header also replaces --header. */
  RecordedOptions overriddenBy(RecordedOptions others) {
    SortedMap<String, Object> merged = new TreeMap<>(values);
    for (String key : others.values.keySet()) {
      merged.remove(key.startsWith("no_") ? key.substring("no_".length()) : "no_" + key);
    }
    merged.putAll(others.values);
    return new RecordedOptions(merged);
  }

  /** Returns those of these options that have a key. */
  RecordedOptions only(String key) {
    SortedMap<String, Object> kept = new TreeMap<>(values);
    kept.keySet().retainAll(List.of(key));
    return new RecordedOptions(kept);
  }

  /** Returns the options as a command line. */
  String[] arguments() {
    List<String> arguments = new ArrayList<>();
    values.forEach(
        (key, value) -> {
          for (Object each : value instanceof List<?> list ? list : List.of(value)) {
            arguments.add(flag(key) + (each.equals(true) ? "" : "=" + each));
          }
        });
    return arguments.toArray(new String[0]);
  }

  /** Describes each option that was otherwise in an earlier run. */
  List<String> differencesFrom(RecordedOptions earlier) {
    TreeSet<String> keys = new TreeSet<>(values.keySet());
    keys.addAll(earlier.values.keySet());
    keys.removeIf(key -> Objects.equals(values.get(key), earlier.values.get(key)));
    return keys.stream()
        .map(
            key ->
                flag(key)
                    + " was "
                    + show(earlier.values.get(key))
                    + " and is "
                    + show(values.get(key)))
        .toList();
  }

  private static String flag(String key) {
    return "--" + key.replace('_', '-');
  }

  private static String show(@Nullable Object value) {
    return value == null ? "not given" : value.equals(true) ? "given" : "'" + value + "'";
  }
}

package io.kingpost.cli.common;

import static java.util.Map.entry;

import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Puts a message in the command's terms. The library names a setting as a Java caller writes it,
 * such as {@code timeout()} or {@code method(LOCAL)}; here those become {@code --timeout} and
 * {@code --method local}.
 */
public final class Flags {
  private static final Pattern SETTING = Pattern.compile("(?<![\\w'\"/.])(\\w+)\\(([A-Z_]*)\\)");

  private static final Map<String, String> OF_SETTING =
      Map.ofEntries(
          entry("anyK", "--any-k"),
          entry("around", "-v"),
          entry("atK", "-k"),
          entry("containing", "-v"),
          entry("containingAtLeast", "--at-least"),
          entry("ego", "--ego"),
          entry("entity", "--entity"),
          entry("eta", "--eta"),
          entry("gamma", "--gamma"),
          entry("hadoopSettings", "--conf"),
          entry("index", "--index"),
          entry("inside", "--inside"),
          entry("k", "-k"),
          entry("limit", "--limit"),
          entry("maxDegree", "--max-degree"),
          entry("maxGroup", "--max-group"),
          entry("maxSize", "--max-size"),
          entry("measures", "--measures"),
          entry("memory", "--memory"),
          entry("method", "--method"),
          entry("minCount", "--min-count"),
          entry("minKinds", "--min-kinds"),
          entry("minSize", "--min-size"),
          entry("minTotalWeight", "--min-total-weight"),
          entry("model", "--model"),
          entry("mostDiverse", "--most-diverse"),
          entry("runId", "--run-id"),
          entry("save", "--save"),
          entry("since", "--since"),
          entry("skipBadLines", "--skip-bad-lines"),
          entry("smallest", "--smallest"),
          entry("snapshot", "--snapshot"),
          entry("stripes", "--stripes"),
          entry("timeout", "--timeout"),
          entry("until", "--until"),
          entry("withId", "--id"));

  private Flags() {}

  public static String inPlaceOfSettings(String message) {
    return SETTING.matcher(message).replaceAll(found -> Matcher.quoteReplacement(flag(found)));
  }

  private static String flag(MatchResult setting) {
    String flag = OF_SETTING.get(setting.group(1));
    if (flag == null) {
      return setting.group();
    }
    String value = setting.group(2).toLowerCase(Locale.ROOT).replace('_', '-');
    return value.isEmpty() ? flag : flag + " " + value;
  }
}

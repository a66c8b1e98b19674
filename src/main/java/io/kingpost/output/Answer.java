package io.kingpost.output;

import io.kingpost.Community;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a search gives to the writers: its results in order, and the fields that it adds.
 *
 * <pre>{@code
 * Answer.of(results).withResultField("query_distance", result -> result.queryDistance())
 * }</pre>
 *
 * @param <C> the search's kind of result
 */
public final class Answer<C extends Community> {
  private final Iterable<C> results;
  private final List<Function<C, Map<String, @Nullable Object>>> resultFields = new ArrayList<>();
  private final Map<String, Supplier<Object>> fields = new LinkedHashMap<>();
  private Supplier<String> reason = () -> "No community answers this search.";
  private Function<C, @Nullable String> hint = result -> null;
  private Runnable release = () -> {};

  private Answer(Iterable<C> results) {
    this.results = results;
  }

  /** Starts an answer. The results are iterated once, and may time out on the way. */
  public static <C extends Community> Answer<C> of(Iterable<C> results) {
    return new Answer<>(results);
  }

  /** Adds a number or a text to each result. */
  public Answer<C> withResultField(String name, Function<C, Object> value) {
    return withResultFields(result -> Collections.singletonMap(name, value.apply(result)));
  }

  /** Adds several values that are computed together to each result. */
  public Answer<C> withResultFields(Function<C, Map<String, @Nullable Object>> values) {
    resultFields.add(values);
    return this;
  }

  /** Says how to explain the status {@code none}. */
  public Answer<C> withReason(Supplier<String> reason) {
    this.reason = reason;
    return this;
  }

  /** Says what to advise a person who reads a result, or null for nothing. */
  public Answer<C> withHint(Function<C, @Nullable String> hint) {
    this.hint = hint;
    return this;
  }

  /** Adds a number or a text beside the status. It is read after the results are written. */
  public Answer<C> withField(String name, Supplier<Object> value) {
    fields.put(name, value);
    return this;
  }

  /** Says how to free what the results hold, once they are written or writing has failed. */
  public Answer<C> closing(Runnable release) {
    this.release = release;
    return this;
  }

  String reason() {
    return reason.get();
  }

  @Nullable String hint(C result) {
    return hint.apply(result);
  }

  void close() {
    release.run();
  }

  /** Returns the results. */
  public Iterable<C> results() {
    return results;
  }

  /** Returns a result's added fields, after those of its place in the tree. */
  Map<String, @Nullable Object> fieldsOf(C result) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    Community.Node node = result.node().orElse(null);
    if (node != null) {
      values.put("id", node.id());
      values.put("parent", node.parent().isPresent() ? node.parent().getAsInt() : null);
      values.put("fingerprint", HexFormat.of().toHexDigits(node.fingerprint()));
    }
    if (result.matched().isPresent()) {
      values.put("matched", result.matched().getAsInt());
    }
    for (Function<C, Map<String, @Nullable Object>> added : resultFields) {
      values.putAll(added.apply(result));
    }
    return values;
  }

  Map<String, @Nullable Object> fields() {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (Map.Entry<String, Supplier<Object>> field : fields.entrySet()) {
      values.put(field.getKey(), field.getValue().get());
    }
    return values;
  }
}

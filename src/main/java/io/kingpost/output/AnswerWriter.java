package io.kingpost.output;

import io.kingpost.Community;
import io.kingpost.KingpostException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes one answer in one format, each result as it is read. */
public abstract class AnswerWriter {
  /**
   * Runs a search and writes its answer. If time runs out, the output is ended properly before the
   * failure is thrown on.
   *
   * @param message words a time-out for the user
   */
  public final void write(Supplier<Answer<?>> search, Function<Throwable, String> message) {
    Answer<?> answer = null;
    try {
      answer = search.get();
      boolean any = writeResults(answer);
      Map<String, @Nullable Object> fields = answer.fields();
      if (!any) {
        fields.put("reason", answer.reason());
      }
      end(any ? Status.OK : Status.NONE, fields);
    } catch (KingpostException e) {
      if (e.kind() == KingpostException.Kind.TIMEOUT) {
        Map<String, @Nullable Object> fields = answer == null ? new HashMap<>() : answer.fields();
        fields.put("message", message.apply(e));
        end(Status.TIMEOUT, fields);
      }
      throw e;
    } finally {
      if (answer != null) {
        answer.close();
      }
    }
  }

  private <C extends Community> boolean writeResults(Answer<C> answer) {
    long number = 0;
    for (C result : answer.results()) {
      result(++number, result, answer.fieldsOf(result));
      String hint = answer.hint(result);
      if (hint != null) {
        hint(hint);
      }
    }
    afterResults();
    return number > 0;
  }

  /** Writes a result. They are numbered from 1. */
  public abstract void result(long number, Community result, Map<String, @Nullable Object> fields);

  /** Takes advice about the last result. Only output for people shows it. */
  protected void hint(String advice) {}

  /** Does whatever else may still run out of time. */
  public void afterResults() {}

  /** Ends the output, perhaps in the middle of a result, perhaps before the first. */
  public abstract void end(Status status, Map<String, @Nullable Object> fields);
}

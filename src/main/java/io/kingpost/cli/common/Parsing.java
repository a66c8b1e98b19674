package io.kingpost.cli.common;

import io.kingpost.KingpostException;
import io.kingpost.text.Sizes;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.StringJoiner;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.TypeConversionException;

/** How arguments are read, on the command line and in a batch alike. */
public final class Parsing {
  private Parsing() {}

  /** Reads a size such as 512m into bytes. */
  public static final class Size implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      try {
        return Sizes.parse(text);
      } catch (KingpostException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }

  /** Reads a number of seconds. */
  public static final class Seconds implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      double seconds;
      try {
        seconds = new BigDecimal(text).doubleValue();
      } catch (NumberFormatException e) {
        seconds = -1;
      }
      if (seconds < 0) {
        throw new TypeConversionException("'" + text + "' is not a number of seconds from 0 up");
      }
      return Duration.ofNanos((long) (seconds * 1e9));
    }
  }

  /** Reads a constant such as GREEDY_CORE from greedy-core. */
  private static final class Choice<T> implements ITypeConverter<T> {
    private final Class<T> type;

    Choice(Class<T> type) {
      this.type = type;
    }

    @Override
    public T convert(String text) {
      StringJoiner choices = new StringJoiner(", ");
      for (T constant : type.getEnumConstants()) {
        String name = ((Enum<?>) constant).name().toLowerCase(Locale.ROOT).replace('_', '-');
        if (name.equalsIgnoreCase(text)) {
          return constant;
        }
        choices.add(name);
      }
      throw new TypeConversionException("'" + text + "' is not one of " + choices);
    }
  }

  /** Sets up a command and the subcommands that it already has. */
  public static CommandLine configure(CommandLine line) {
    // An id may look like anything: @ada, -k, info. But a list of files ends at the next option.
    boolean takesList = false;
    for (ArgSpec option : line.getCommandSpec().options()) {
      takesList |= option.arity().max() > 1;
    }
    line.setExpandAtFiles(false)
        .setAllowOptionsAsOptionParameters(!takesList)
        .setAllowSubcommandsAsOptionParameters(true);
    for (ArgSpec argument : line.getCommandSpec().args()) {
      if (argument.type().isEnum()) {
        registerChoice(line, argument.type());
      }
    }
    for (CommandLine subcommand : line.getSubcommands().values()) {
      configure(subcommand);
    }
    return line;
  }

  private static <T> void registerChoice(CommandLine line, Class<T> type) {
    line.registerConverter(type, new Choice<>(type));
  }
}

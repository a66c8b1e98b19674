package io.kingpost.cli.batch;

import io.kingpost.KingpostException;
import io.kingpost.cli.common.Parsing;
import io.kingpost.cli.common.Subcommand;
import io.kingpost.cli.search.BoundedCommand;
import io.kingpost.cli.search.ClosestCommand;
import io.kingpost.cli.search.CommunitiesCommand;
import io.kingpost.cli.search.MaxTrussCommand;
import io.kingpost.cli.search.SearchCommand;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Reads requests with the searches' own parsers, so that both take the same options. */
final class RequestParser {
  private static final List<Class<? extends Subcommand>> SEARCHES =
      List.of(
          CommunitiesCommand.class,
          ClosestCommand.class,
          BoundedCommand.class,
          MaxTrussCommand.class);

  /** Options that apply to the whole process. */
  private static final Set<String> NOT_IN_REQUESTS =
      Set.of("index", "conf", "snapshot", "memory", "threads");

  /** No request may give an option whose value has one of these labels, so none names a file. */
  private static final Set<String> FILE_LABELS = Set.of("FILE", "PATH", "DIR");

  /** Fields that differ from their options: "id" is the echoed tag, and "vertices" is no file. */
  private static final Map<String, String> OPTION_OF_FIELD =
      Map.of("community", "--id", "vertices", "--listed");

  private final Map<String, CommandLine> parsers = new HashMap<>();

  /** Returns the search that a request asks for. The next call may reuse the object. */
  SearchCommand toCommand(Map<String, @Nullable Object> request) {
    CommandLine parser = parser(request.get("command"));
    List<String> args = new ArrayList<>(List.of("--index", "batch"));
    for (Map.Entry<String, @Nullable Object> field : request.entrySet()) {
      if (field.getKey().equals("command")) {
        continue;
      }
      OptionSpec option = option(parser, field.getKey());
      if (field.getValue() instanceof List<?> values && option.isMultiValue()) {
        for (Object value : values) {
          add(option, value, args);
        }
      } else if (field.getValue() != null) {
        add(option, field.getValue(), args);
      }
    }
    parser.parseArgs(args.toArray(new String[0]));
    SearchCommand search = parser.getCommand();
    search.check();
    return search;
  }

  private CommandLine parser(@Nullable Object command) {
    String name = String.valueOf(command);
    CommandLine parser = parsers.get(name);
    if (parser == null) {
      Class<? extends Subcommand> type = Subcommand.named(name, SEARCHES);
      if (type == null) {
        throw KingpostException.badInput(
            (command == null ? "The request has no \"command\"" : "'" + name + "' is not a search")
                + ". Give one of: "
                + Subcommand.namesOf(SEARCHES)
                + ".");
      }
      parser = Parsing.configure(new CommandLine(type)).setInterpolateVariables(false);
      parsers.put(name, parser);
    }
    return parser;
  }

  private static OptionSpec option(CommandLine parser, String field) {
    Map<String, OptionSpec> options = parser.getCommandSpec().optionsMap();
    OptionSpec option =
        options.get(
            OPTION_OF_FIELD.getOrDefault(field, (field.length() == 1 ? "-" : "--") + field));
    if (option == null) {
      throw KingpostException.badInput(
          "Unknown field \""
              + field
              + "\". The fields are the long options of 'kingpost "
              + parser.getCommandName()
              + " --help'.");
    }
    if (NOT_IN_REQUESTS.contains(field)
        || FILE_LABELS.contains(option.paramLabel())
        || option.usageHelp()) {
      throw KingpostException.badInput(
          "\"" + field + "\" is for the command line, and cannot be part of a request.");
    }
    return option;
  }

  private static void add(OptionSpec option, @Nullable Object value, List<String> args) {
    String field = option.longestName().replaceFirst("^-+", "");
    if (option.typeInfo().isBoolean()) {
      if (!(value instanceof Boolean on)) {
        throw KingpostException.badInput("\"" + field + "\" must be true or false.");
      }
      args.addAll(on ? List.of(option.longestName()) : List.of());
    } else if (value instanceof String || value instanceof Number) {
      args.add(option.longestName() + "=" + value);
    } else {
      throw KingpostException.badInput("\"" + field + "\" takes a string or a number.");
    }
  }
}

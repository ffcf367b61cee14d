package org.gsq.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.gsq.Contract;
import org.gsq.Definitions;
import org.gsq.GsqException;
import org.gsq.Query;
import org.gsq.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The queries that some operands stand for. A whole file stands for its own queries, and a folder
 * for the files of queries and schemas in it.
 */
final class QueryOperands {
  /** The patterns and transformations that were met, which are no queries. */
  final List<String> programs = new ArrayList<>();

  private final Context context;
  private final Operands operands;
  private final UnaryOperator<List<Query>> fromWholeFile;
  private final Map<String, Query> found = new LinkedHashMap<>();
  private boolean withoutAssumption;
  private @Nullable List<Contract> documents;

  /** {@code fromWholeFile} picks among the definitions of a GSQ file. */
  QueryOperands(Context context, UnaryOperator<List<Query>> fromWholeFile) {
    this.context = context;
    this.operands = context.operands;
    this.fromWholeFile = fromWholeFile;
  }

  /** Leaves out the files of {@code --schema} that a folder holds, unless they have queries too. */
  QueryOperands withoutAssumption() {
    withoutAssumption = true;
    return this;
  }

  /** Has the documents that hold many schemas go into a list. Otherwise they are errors. */
  QueryOperands keepingDocuments(List<Contract> list) {
    documents = list;
    return this;
  }

  /** Returns the queries by name. Names that would clash get their file's. */
  Map<String, Query> of(List<String> typed) {
    for (String operand : typed) {
      if (Operands.exists(operand) && Files.isDirectory(Operands.path(operand))) {
        Folders.forEach(
            Operands.path(operand),
            this::holdsQueries,
            context.report,
            file -> add(file.toString(), true));
      } else {
        add(operand, false);
      }
    }
    Function<String, String> brief =
        key ->
            Operands.inFile(key)
                .filter(place -> Operands.isGsq(place.file()))
                .map(Operands.InFile::name)
                .orElse(key);
    Map<String, Long> uses =
        found.keySet().stream().collect(Collectors.groupingBy(brief, Collectors.counting()));
    Map<String, Query> named = new LinkedHashMap<>();
    found.forEach(
        (key, query) ->
            named.put(
                uses.getOrDefault(brief.apply(key), 0L) == 1 ? brief.apply(key) : key, query));
    return named;
  }

  private boolean holdsQueries(Path file) {
    return Operands.isGsq(file)
        || Operands.isPattern(file.toString())
        || Operands.isTransformation(file.toString())
        || operands.loader.holdsQueryList(file)
        || operands.loader.holdsSchema(file, false);
  }

  private boolean isAssumed(Path file) {
    return withoutAssumption
        && context.schemaFiles.stream().anyMatch(other -> Operands.isSameFile(file, other));
  }

  /** The imported schemas of a folder are about different things, so they are kept apart. */
  private void add(String operand, boolean inFolder) {
    boolean assumed = inFolder && isAssumed(Operands.path(operand));
    Operands.InFile place = Operands.inFile(operand).orElse(null);
    Subject subject = Subject.ofFile(place == null ? "" : place.file().toString());
    try {
      if (Operands.isPattern(operand) || Operands.isTransformation(operand)) {
        programs.add(operand);
      } else if (place != null
          && place.name() == null
          && operands.loader.holdsQueryList(place.file())) {
        List<Query> list =
            operands.loader.queryList(place.file(), fault -> context.report.error(subject, fault));
        for (int i = 0; i < list.size(); i++) {
          String text =
              list.get(i).asJsonPath().orElse(list.size() == 1 ? operand : list.get(i).toString());
          found.put(found.containsKey(text) ? operand + "#" + (i + 1) : text, list.get(i));
        }
      } else if (place != null && place.name() == null && Operands.isGsq(place.file())) {
        addDefinitions(operand, operands.load(place.file()), assumed);
      } else if (!assumed
          && documents != null
          && place != null
          && operands.loader.schemaLanguage(place.file()).isPresent()) {
        Contract contract = operands.contract(operand, operands.loader);
        if (contract.asSchema().isPresent() && !inFolder) {
          found.put(operand, contract.asSchema().orElseThrow());
        } else {
          documents.add(contract);
        }
      } else if (!assumed) {
        found.put(operand, operands.query(operand));
      }
    } catch (GsqException | BadInput e) {
      context.report.error(subject, e);
    }
  }

  private void addDefinitions(String file, Definitions definitions, boolean assumed) {
    Set<Query> wanted =
        Set.copyOf(
            fromWholeFile.apply(
                definitions.queryNames().stream().map(definitions::query).toList()));
    for (String name : definitions.queryNames()) {
      Query query = definitions.query(name);
      if (wanted.contains(query) && !(assumed && query instanceof Schema)) {
        found.put(file + "#" + name, query);
      }
    }
  }
}

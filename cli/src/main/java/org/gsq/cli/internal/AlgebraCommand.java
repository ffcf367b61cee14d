package org.gsq.cli.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.gsq.Algebra;
import org.gsq.Answer;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.Query;
import org.gsq.Schema;
import org.gsq.Verdict;
import org.gsq.translator.Export;
import org.gsq.translator.ExportFormat;
import org.jspecify.annotations.Nullable;

/** The commands that make a schema or a graph from others. */
abstract class AlgebraCommand extends BaseCommand {
  static final String SCHEMA = "A schema: FILE#Name, a GSQ file with one, or a JSON Schema.";
  final Output output = new Output();
  private @Nullable ExportFormat to;

  @Override
  void declare(Usage usage) {
    output.declare(usage);
    usage.option(
        "--to",
        "NAME",
        "gsq, json-schema, or another format of export. By default the extension tells, or else the input.",
        typed -> to = Choice.ofExport().convert(typed));
    super.declare(usage);
  }

  abstract Status apply(Algebra algebra, Context context);

  @Override
  final Status run(Context context) {
    return apply(Algebra.of(context.reasoner), context);
  }

  /** Writes a graph, or a schema that was made from others. */
  final void put(Context context, Export export, Schema... inputs) {
    boolean json = Arrays.stream(inputs).anyMatch(input -> input.language().equals("JSON Schema"));
    output.put(
        context,
        export.text(
            to != null
                ? to
                : output.format().orElse(json ? ExportFormat.JSON_SCHEMA : ExportFormat.GSQ)));
  }

  /** Writes a schema. If it admits more than {@code source}, says so, with an example. */
  final Status put(
      Context context, Schema result, @Nullable Query source, String sourceName, Schema... inputs) {
    put(context, Export.of(result, "Result"), inputs);
    noteUnchecked(context, inputs);
    Answer exact = source == null ? null : context.reasoner.contained(result, source);
    if (exact != null && exact.verdict() != Verdict.HOLDS) {
      context.report.warn(
          "note: the result "
              + (exact.verdict() == Verdict.FAILS ? "admits" : "may admit")
              + " more than "
              + sourceName
              + "\n"
              + Descriptions.of(Subject.ofFile(""), exact, "for example", List.of())
                  .indent(2)
                  .stripTrailing());
    }
    return Status.HOLDS;
  }

  /** No result has what no rule enforces, so that is as gone as in a schema that admits all. */
  static void noteUnchecked(Context context, Schema... inputs) {
    Schema all = Gsq.parse("schema All { node { _ -> node } }").schema("All");
    context.operands.unchecked.setChanges(
        Arrays.stream(inputs)
            .filter(input -> !input.language().equals("GSQ"))
            .flatMap(input -> context.reasoner.uncheckedChanges(input, all, false).stream())
            .filter(change -> !change.kind().equals("dropped-property"))
            .toList());
  }

  static final class Intersect extends AlgebraCommand {
    private List<String> operands = List.of();

    @Override
    void declare(Usage usage) {
      usage.describe(
          "Write a schema that accepts a graph when both inputs accept it.",
          "gsq intersect examples/orders.gsq#OrderV1 examples/orders.gsq#OrderV2");
      usage.operands("SCHEMA", 2, 2, SCHEMA, typed -> operands = typed);
      super.declare(usage);
    }

    @Override
    Status apply(Algebra algebra, Context context) {
      Schema left = context.operands.schema(operands.get(0));
      Schema right = context.operands.schema(operands.get(1));
      return put(context, algebra.intersect(left, right), null, "", left, right);
    }
  }

  static final class Union extends AlgebraCommand {
    private List<String> operands = List.of();

    @Override
    void declare(Usage usage) {
      usage.describe(
          "Write the least upper bound of two schemas, and say if it admits more than they did.",
          "gsq union examples/orders.gsq#OrderV1 examples/orders.gsq#OrderV2");
      usage.operands("SCHEMA", 2, 2, SCHEMA, typed -> operands = typed);
      super.declare(usage);
    }

    @Override
    Status apply(Algebra algebra, Context context) {
      Schema left = context.operands.schema(operands.get(0));
      Schema right = context.operands.schema(operands.get(1));
      return put(context, algebra.union(left, right), left.or(right), "the two did", left, right);
    }
  }

  static final class Determinize extends AlgebraCommand {
    private String operand = "";
    private boolean check;

    @Override
    void declare(Usage usage) {
      usage.describe(
          "Write the least schema above one in which no label has two entries.",
          "gsq determinize examples/papers.gsq#Paper");
      usage.operand("SCHEMA", SCHEMA, typed -> operand = typed);
      usage.flag(
          "--check",
          "Only tell whether the schema is equivalent to its deterministic form.",
          on -> check = on);
      super.declare(usage);
    }

    @Override
    Status apply(Algebra algebra, Context context) {
      Schema schema = context.operands.schema(operand);
      if (!check) {
        return put(context, algebra.determinize(schema), schema, "the schema did", schema);
      }
      context.report.answer(
          new Subject("", 0, "deterministic(" + operand + ")"),
          algebra.isDeterministic(schema),
          "only its deterministic form accepts");
      return context.report.worst();
    }
  }

  static final class Minimize extends AlgebraCommand {
    private String operand = "";
    private boolean graph;
    private final DataOptions options = new DataOptions();

    @Override
    void declare(Usage usage) {
      usage.describe(
          "Write an equivalent schema without idle parts, or the smallest bisimilar graph.",
          "gsq minimize examples/papers.gsq#DatedPaper");
      usage.operand("A", SCHEMA + " With --graph, data.", typed -> operand = typed);
      usage.flag("--graph", "A is a graph: merge its bisimilar nodes.", on -> graph = on);
      options.declare(usage);
      super.declare(usage);
    }

    @Override
    Status apply(Algebra algebra, Context context) {
      if (graph) {
        put(context, Export.of(algebra.minimize(options.graph(operand, context)), "Minimal"));
        return Status.HOLDS;
      }
      Schema schema = context.operands.schema(operand);
      return put(context, algebra.minimize(schema), null, "", schema);
    }
  }

  static final class Characteristic extends AlgebraCommand {
    private String operand = "";

    @Override
    void declare(Usage usage) {
      usage.describe(
          "Write a schema's characteristic query: a formula that accepts just what the schema does.",
          "gsq characteristic examples/papers.gsq#Paper");
      usage.operand("SCHEMA", SCHEMA, typed -> operand = typed);
      super.declare(usage);
    }

    @Override
    Status apply(Algebra algebra, Context context) {
      Schema schema = context.operands.schema(operand);
      put(context, Export.of(algebra.characteristicQuery(schema), "Query"));
      noteUnchecked(context, schema);
      return Status.HOLDS;
    }
  }

  static final class Fragment extends AlgebraCommand {
    private String schema = "";
    private String data = "";
    private final DataOptions options = new DataOptions();

    @Override
    void declare(Usage usage) {
      usage.describe(
          "Write the part of a graph that conforms to a schema. Exits 1 if no part does.",
          "gsq fragment examples/papers.gsq#Paper examples/data/notes.json");
      usage.operand("SCHEMA", SCHEMA, typed -> schema = typed);
      usage.operand("DATA", DataOptions.GRAPH, typed -> data = typed);
      options.declare(usage);
      super.declare(usage);
    }

    @Override
    Status apply(Algebra algebra, Context context) {
      Schema wanted = context.operands.schema(schema);
      options.numericIf(wanted::testsNumbers);
      Optional<Graph> part = algebra.fragment(options.graph(data, context), wanted);
      part.ifPresentOrElse(
          graph -> put(context, Export.of(graph, "Fragment")),
          () -> context.report.warn(data + ": there is no fragment: no part of the data conforms"));
      return part.isPresent() ? Status.HOLDS : Status.FAILS;
    }
  }
}

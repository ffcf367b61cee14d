package org.gsq.translator.internal.jsonschema.write;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.domain.json.JsonDomain;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Scope;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;
import org.gsq.internal.logic.schema.SchemaNode;
import org.gsq.internal.service.export.ExportContents;
import org.gsq.internal.service.export.Exporter;
import org.gsq.internal.service.oracle.Oracle;

/** Writes one schema or query as a JSON Schema. */
public final class JsonSchemaExporter implements Exporter {
  private static final Duration EMPTINESS = Duration.ofSeconds(2);

  @Override
  public Set<String> formats() {
    return Set.of("JSON_SCHEMA");
  }

  @Override
  public String write(ExportContents contents, String format) {
    List<Definition> schemas =
        contents.definitions().stream()
            .filter(definition -> Scope.Space.of(definition) == Scope.Space.FORMULA)
            .toList();
    if (schemas.size() != 1) {
      throw new InputError(
          "",
          "a JSON Schema is of one schema or query, but there are "
              + schemas.size()
              + (schemas.isEmpty() ? "" : "; name one, as in FILE#" + schemas.get(0).name()));
    }
    Compiler compiler = Compiler.forWriting();
    Reference schema = Reference.to(schemas.get(0), null);
    Formula formula = compiler.node(new Node.Use(schema));
    Domain domain = compiler.domainOf(schema);
    if (!domain.includes(JsonDomain.INSTANCE)) {
      throw JsonSchemaWriter.refusal("a schema for " + domain.noun() + "s");
    } else if (domain.equals(Domain.GRAPHS)) {
      requireSomeDocument(schemas.get(0), compiler.formulas(), formula);
    }
    Map<Formula, String> titles = new HashMap<>();
    for (Definition definition : new Printer(schemas).definitions()) {
      if (definition instanceof Definition.OfSchema own) {
        own.nodes().forEach((name, block) -> titles.putIfAbsent(compiler.block(block), name));
      } else if (definition instanceof Definition.OfImport) {
        for (SchemaNode node : compiler.importedNodes(Reference.to(definition, null))) {
          titles.merge(
              node.formula(),
              StringUtils.substringAfterLast(node.title(), '/'),
              (old, other) -> StringUtils.defaultIfEmpty(other, old));
        }
      }
    }
    return new JsonSchemaWriter(compiler.formulas(), formula)
        .text(part -> titles.getOrDefault(part, ""));
  }

  /** A schema for other data than JSON would come out as one that accepts nothing. */
  private static void requireSomeDocument(Definition schema, Formulas formulas, Formula formula) {
    Function<Domain, Boolean> isEmpty =
        domain ->
            new Oracle(formulas, formulas.constant(true), domain, () -> Budget.of(EMPTINESS))
                .isImpossible(formula);
    // What the algebra makes of JSON Schemas has no place, and may rightly accept nothing.
    if (!schema.position().equals(Position.NOWHERE)
        && isEmpty.apply(JsonDomain.INSTANCE)
        && !isEmpty.apply(Domain.GRAPHS)) {
      throw schema
          .position()
          .error(
              schema.name() + " has no JSON Schema: it accepts some graphs, but no JSON document");
    }
  }
}

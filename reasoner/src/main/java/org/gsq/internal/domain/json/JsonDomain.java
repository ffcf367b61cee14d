package org.gsq.internal.domain.json;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.domain.NodeAxioms;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.logic.Formulas;

/** JSON documents: finite trees with unique keys and gapless arrays. */
public final class JsonDomain extends Domain {
  public static final Domain INSTANCE = new JsonDomain();

  @Override
  public String name() {
    return "json";
  }

  @Override
  public String noun() {
    return "JSON document";
  }

  @Override
  public Optional<String> flaw(DataGraph graph) {
    return Documents.flaw(graph);
  }

  @Override
  public NodeAxioms axioms(Formulas formulas, Formula goal) {
    return new JsonAxioms(formulas, JsonAxioms.indexesFor(goal, formulas));
  }

  @Override
  public boolean isFinite() {
    return true;
  }

  @Override
  public boolean hasUniqueKeys() {
    return true;
  }

  @Override
  public boolean includesDocuments() {
    return true;
  }

  @Override
  public boolean isKnownModel(DataGraph graph) {
    return graph.isKnownDocument();
  }

  /** Keys are unique only as far as the goal names them. */
  @Override
  public Formula approximate(Formulas formulas, Formula goal) {
    Set<Constant> indexes = Formula.named(List.of(goal), Constant.Kind.INDEX);
    List<Formula> parts =
        new ArrayList<>(List.of(formulas.or(new JsonFormulas(formulas).shapes(indexes))));
    Stream.concat(indexes.stream(), Formula.named(List.of(goal), Constant.Kind.SYMBOL).stream())
        .forEach(key -> parts.add(formulas.atLeast(2, LabelSet.of(key)).not()));
    return formulas.and(goal, formulas.everywhere(formulas.and(parts)));
  }

  @Override
  public Optional<String> print(DataGraph model) {
    return Optional.of(Documents.text(model, model.root(), Integer.MAX_VALUE));
  }

  @Override
  public Optional<String> pointer(List<Constant> path) {
    return Optional.of(
        path.stream().map(label -> "/" + label.pointerStep()).collect(Collectors.joining()));
  }
}

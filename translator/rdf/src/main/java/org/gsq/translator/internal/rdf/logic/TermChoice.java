package org.gsq.translator.internal.rdf.logic;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;
import org.gsq.internal.base.Budget;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.Strategy;
import org.gsq.translator.internal.rdf.graph.RdfData;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.Timeline;
import org.gsq.translator.internal.rdf.graph.Xsd;
import org.jspecify.annotations.Nullable;

/**
 * The terms that a node of a strategy can be: those whose edges in a view are of the classes that
 * it offers.
 */
final class TermChoice {
  /** Where the names that a witness makes up begin. */
  static final String NAMESPACE = "http://example.org/";

  private static final List<String> LANGUAGES = List.of("en", "de", "fr", "es", "it", "nl", "pt");

  private @Nullable LabelSet scalars;
  private final Map<Constant, LabelSet> attributes = new HashMap<>();
  private final Budget budget;
  private List<RdfTerm> found = List.of();
  private int sought;

  TermChoice(Strategy state, Budget budget) {
    this.budget = budget;
    for (Strategy.Offer offer : state.offers()) {
      Constant label = offer.labels().requireExample();
      if (label.isScalar()) {
        scalars = offer.labels().labels();
      } else if (RdfFormulas.ATTRIBUTES.contains(label)) {
        attributes.put(label, offer.target().offers().get(0).labels().labels());
      }
    }
  }

  boolean isBlank() {
    return scalars == null && attributes.isEmpty();
  }

  /** Returns the labels of which the scalar of a literal is one. */
  LabelSet scalars() {
    return Objects.requireNonNullElse(scalars, LabelSet.NONE);
  }

  boolean fits(RdfTerm term) {
    Map<Constant, Constant> own = RdfData.attributes(term);
    return term.isLiteral() == (scalars != null)
        && (scalars == null || scalars.contains(RdfData.scalar(term)))
        && own.keySet().equals(attributes.keySet())
        && own.entrySet().stream()
            .allMatch(
                edge -> requireNonNull(attributes.get(edge.getKey())).contains(edge.getValue()));
  }

  /**
   * Returns the term with this number, the most readable first, or null past the last that is
   * found.
   */
  @Nullable RdfTerm get(int number) {
    if (number >= found.size() && number >= sought) {
      sought = 2 * number + 2;
      Set<RdfTerm> all = new LinkedHashSet<>(found);
      candidates(sought).filter(this::fits).forEach(all::add);
      found = List.copyOf(all);
    }
    return number < found.size() ? found.get(number) : null;
  }

  /** Returns some strings of a set, those that are preferred first. */
  private List<String> texts(LabelSet set, Stream<String> preferred, int count) {
    Set<String> texts =
        new LinkedHashSet<>(preferred.filter(text -> set.contains(Constant.string(text))).toList());
    if (texts.size() < count) {
      set.sample(count, budget).members().forEach(member -> texts.add(member.text()));
    }
    return List.copyOf(texts);
  }

  private Stream<RdfTerm> candidates(int count) {
    LabelSet names = attributes.get(RdfData.ID);
    LabelSet tags = attributes.get(RdfData.LANGUAGE);
    LabelSet types = attributes.get(RdfData.TYPE);
    if (names != null) {
      return texts(names, Stream.empty(), count).stream().map(RdfTerm::iri);
    } else if (types != null) {
      return texts(types, Stream.of(NAMESPACE + "datatype"), 1).stream()
          .flatMap(type -> typed(type, count));
    }
    List<String> texts = texts(scalars(), words(count), count);
    if (tags == null) {
      return texts.stream().map(RdfTerm::string);
    }
    // The first ones differ in their languages, as sh:uniqueLang wants.
    List<String> languages = texts(tags, LANGUAGES.stream(), count);
    return texts.stream()
        .flatMap(text -> languages.stream().map(language -> RdfTerm.tagged(text, language)))
        .limit(Math.max(count, 64));
  }

  private static Stream<String> words(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> (char) ('a' + i % 26) + (i < 26 ? "" : String.valueOf(i / 26)));
  }

  private Stream<RdfTerm> typed(String datatype, int count) {
    Xsd.Datatype type = Xsd.of(datatype);
    Stream<String> sample = type == null ? Stream.empty() : Stream.of(type.sample());
    LabelSet spellings = attributes.get(RdfData.TEXT);
    LabelSet moments = attributes.get(RdfData.VALUE);
    if (moments != null) {
      Stream<BigDecimal> usual =
          IntStream.range(0, count).mapToObj(days -> BigDecimal.valueOf(86_400L * (19_737 + days)));
      Stream<RdfTerm> near =
          Stream.concat(
                  usual, moments.sample(count, budget).members().stream().map(Constant::decimal))
              .flatMap(moment -> Timeline.around(moment, datatype).stream());
      List<RdfTerm> fitting =
          Stream.concat(sample.map(text -> RdfTerm.literal(text, datatype)), near)
              .filter(this::fits)
              .toList();
      return fitting.size() >= count
          ? fitting.stream()
          : Stream.concat(
              fitting.stream(),
              texts(scalars(), Stream.empty(), 4 * count).stream()
                  .map(text -> RdfTerm.literal(text, datatype)));
    } else if (spellings == null) {
      return texts(scalars(), Stream.concat(sample, words(count)), count).stream()
          .map(text -> RdfTerm.literal(text, datatype));
    }
    List<String> plain =
        scalars().sample(count, budget).members().stream()
            .map(
                value ->
                    value.kind() == Constant.Kind.NUMBER
                        ? value.decimal().toPlainString()
                        : value.toString())
            .toList();
    List<UnaryOperator<String>> styles =
        List.of(
            text -> datatype.equals(Xsd.DECIMAL) && !text.contains(".") ? text + ".0" : text,
            text -> text,
            text -> text + "e0",
            text -> text + ".0",
            text -> "+" + text);
    Stream<String> padded =
        IntStream.rangeClosed(1, count)
            .boxed()
            .flatMap(
                zeros ->
                    plain.stream()
                        .limit(2)
                        .map(
                            text ->
                                (text.startsWith("-") ? "-" : "")
                                    + "0".repeat(zeros)
                                    + Strings.CS.removeStart(text, "-")));
    List<RdfTerm> fitting =
        Stream.concat(styles.stream().flatMap(style -> plain.stream().map(style)), padded)
            .map(text -> RdfTerm.literal(text, datatype))
            .filter(this::fits)
            .toList();
    return fitting.size() >= count
        ? fitting.stream()
        : Stream.concat(
            fitting.stream(),
            texts(spellings, Stream.empty(), 8 * count).stream()
                .map(text -> RdfTerm.literal(text, datatype)));
  }
}

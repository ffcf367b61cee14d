package org.gsq.translator.internal.shacl;

import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.text.Spelling;
import org.gsq.translator.internal.rdf.graph.RdfTerm;
import org.gsq.translator.internal.rdf.graph.Xsd;

/** The vocabulary of SHACL, with that of its notes on advanced features and JavaScript. */
final class ShaclTerms {
  static final String NAMESPACE = "http://www.w3.org/ns/shacl#";

  /** The properties that constrain or select data by other means than SHACL Core. */
  static final Set<String> BEYOND_CORE = words("sparql js expression target rule entailment");

  static final Set<String> ALL =
      Stream.of(
              BEYOND_CORE,
              Arrays.stream(Component.values())
                  .flatMap(
                      component ->
                          Stream.of(component.parameter, component.title() + "ConstraintComponent"))
                  .toList(),
              words(
                  """
  targetClass targetNode targetObjectsOf targetSubjectsOf message severity deactivated path inversePath alternativePath
  zeroOrMorePath oneOrMorePath zeroOrOnePath flags ignoredProperties qualifiedValueShape qualifiedValueShapesDisjoint name description
  order group defaultValue conforms result shapesGraphWellFormed detail focusNode resultMessage resultPath resultSeverity
  sourceConstraint sourceShape sourceConstraintComponent value shapesGraph suggestedShapesGraph parameter labelTemplate optional validator
  nodeValidator propertyValidator ask construct select update prefixes declare prefix namespace annotationProperty annotationValue
  annotationVarName resultAnnotation returnType this filterShape nodes intersection union condition subject predicate object values
  jsFunctionName jsLibrary jsLibraryURL Shape NodeShape PropertyShape NodeKind BlankNode BlankNodeOrIRI BlankNodeOrLiteral IRI IRIOrLiteral
  Literal ValidationReport AbstractResult ValidationResult Severity Info Violation Warning Parameterizable Parameter ConstraintComponent
  Validator SPARQLAskValidator SPARQLSelectValidator SPARQLExecutable SPARQLAskExecutable SPARQLConstructExecutable SPARQLSelectExecutable
  SPARQLUpdateExecutable PrefixDeclaration SPARQLConstraintComponent SPARQLConstraint PropertyGroup Target TargetType SPARQLTarget
  SPARQLTargetType Function ResultAnnotation SPARQLFunction ExpressionConstraintComponent Rule TripleRule SPARQLRule JSExecutable JSLibrary
  JSConstraint JSConstraintComponent JSFunction JSRule JSTarget JSTargetType JSValidator"""))
          .flatMap(Collection::stream)
          .collect(Collectors.toCollection(TreeSet::new));

  private ShaclTerms() {}

  private static Set<String> words(String text) {
    return Set.of(StringUtils.split(text));
  }

  static RdfTerm of(String name) {
    return RdfTerm.iri(NAMESPACE + name);
  }

  /** Returns the name of an IRI within the namespace, or an empty string. */
  static String nameOf(String iri) {
    return iri.startsWith(NAMESPACE) ? iri.substring(NAMESPACE.length()) : "";
  }

  /** Returns why an IRI looks like a term of SHACL and is none, if it does. */
  static Optional<String> flaw(String iri) {
    String name = nameOf(iri);
    if (iri.matches("https://www\\.w3\\.org/ns/shacl#.+")) {
      return Optional.of("the namespace of SHACL begins with http, not https");
    } else if (name.isEmpty()
        || ALL.contains(name)
        || name.matches("\\w+ConstraintComponent-\\w+")) {
      return Optional.empty();
    }
    return Optional.of(
        "SHACL has no such term"
            + (name.equals("shape")
                ? Spelling.suggest("'node'")
                : Xsd.of(Xsd.NAMESPACE + name) != null || name.equals("string")
                    ? Spelling.suggest("'xsd:" + name + "'")
                    : Spelling.hint(name, ALL)));
  }
}

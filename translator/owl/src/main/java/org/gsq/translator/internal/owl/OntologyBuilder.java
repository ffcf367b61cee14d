package org.gsq.translator.internal.owl;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.Lazy;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.Quoting;
import org.gsq.internal.data.label.LabelSet;
import org.gsq.internal.domain.Domain;
import org.gsq.internal.engine.Problem;
import org.gsq.internal.language.compile.Compiler;
import org.gsq.internal.language.compile.Labels;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Claim;
import org.gsq.internal.language.tree.Definition;
import org.gsq.internal.language.tree.Pred;
import org.gsq.internal.language.tree.Question;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.language.tree.Walk;
import org.gsq.internal.logic.Formula;
import org.gsq.internal.service.export.ExportContents;
import org.gsq.internal.service.question.Problems;
import org.jspecify.annotations.Nullable;
import org.semanticweb.owlapi.model.OWLAnnotationProperty;
import org.semanticweb.owlapi.model.OWLClass;
import org.semanticweb.owlapi.model.OWLClassExpression;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLNamedIndividual;
import org.semanticweb.owlapi.model.OWLOntology;

/**
 * The ontology of an export: a class for each query, schema node and question, with annotations
 * that say what a reasoner's verdict on that class proves.
 */
public final class OntologyBuilder {
  private static final int UNFOLDINGS = 3;
  private static final Duration TIME = Duration.ofSeconds(60);
  private static final Duration PER_PROOF = Duration.ofSeconds(10);
  private static final int TITLE_LENGTH = 120;

  private static final String EXACT =
      "Exact: of the nodes in 'Definition', this class holds just those that satisfy the definition.";
  private static final String PARTIAL =
      "Not exact: OWL has no fixpoints, so classification may miss classes that this one contains. Use a question's class for that. If this class is unsatisfiable, so is the definition.";

  /** A query, schema or schema node. */
  private record Subject(String name, String source, Formula formula) {}

  /**
   * A question; {@code ifSatisfiable} and {@code ifNot} say what each verdict on its class means.
   */
  private record Test(
      String title,
      Object source,
      Formula formula,
      @Nullable Definition graph,
      Domain domain,
      String ifSatisfiable,
      String ifNot) {}

  private final Reification reification;
  private final OWLDataFactory owl;
  private final OWLAnnotationProperty reading;
  private final Lazy<OWLClass> classified = new Lazy<>(this::declareClassified);
  private final Compiler compiler = Compiler.forWriting();
  private final Map<Formula, Induction> proofs = new HashMap<>();
  private final Lazy<OWLClass> steps = new Lazy<>(this::declareSteps);
  private final Map<Formula, String> names = new HashMap<>();
  private final ExportContents contents;
  private final Printer printer;

  private OntologyBuilder(ExportContents contents) {
    this.contents = contents;
    this.reification = new Reification(contents.namespace());
    this.owl = reification.owl;
    this.reading = reification.declare(owl.getOWLAnnotationProperty(reification.iri("reading")));
    this.printer = new Printer(contents.trees());
  }

  /** Builds the ontology, or throws {@link Undecided} if OWL cannot hold the export. */
  public static OWLOntology build(ExportContents contents) {
    return contents.direct()
        ? DirectOntology.build(contents)
        : new OntologyBuilder(contents).build();
  }

  private OWLOntology build() {
    List<Subject> subjects = printer.definitions().stream().flatMap(this::subjects).toList();
    List<Test> tests =
        Stream.concat(
                contents.claims().stream().map(this::test),
                contents.questions().stream()
                    .map(
                        question ->
                            test(
                                printer.print(question),
                                question,
                                question,
                                "the answer is yes",
                                "the answer is no")))
            .toList();
    Map<Formula, OWLClass> named = new HashMap<>();
    Map<Subject, OWLClass> classes = new LinkedHashMap<>();
    for (Subject subject : subjects) {
      classes.put(subject, reification.newClass(subject.name()));
      names.putIfAbsent(subject.formula(), subject.name());
      if (!subject.formula().operands().isEmpty()) {
        named.putIfAbsent(subject.formula(), requireNonNull(classes.get(subject)));
      }
    }
    List<Formula> roots =
        Stream.concat(
                subjects.stream()
                    .flatMap(subject -> Stream.of(subject.formula(), subject.formula().not())),
                tests.stream().map(Test::formula))
            .toList();
    Budget proving = Budget.of(TIME);
    tests.stream()
        .filter(test -> test.graph() == null)
        .forEach(test -> findProof(test.formula(), proving.part(PER_PROOF)));
    Set<Formula> members =
        proofs.values().stream()
            .flatMap(proof -> proof.members().stream())
            .collect(Collectors.toSet());
    Map<LabelSet, String> labelNames = labelNames();
    Encoder encoder =
        new Encoder(
            reification,
            roots,
            named,
            members,
            labels -> Optional.ofNullable(labelNames.get(labels)),
            Budget.of(TIME));
    classes.forEach((subject, owlClass) -> define(subject, owlClass, encoder));
    Map<Definition, OWLNamedIndividual> graphs = new HashMap<>();
    for (Definition definition : printer.definitions()) {
      if (definition instanceof Definition.OfGraph graph) {
        OWLNamedIndividual root =
            Individuals.add(reification, encoder.labels(), printer.nameOf(graph), graph.graph());
        reification.annotate(root, owl.getRDFSComment(), printer.print(graph));
        graphs.put(graph, root);
        reification.add(owl.getOWLClassAssertionAxiom(classified.get(), root));
      }
    }
    if (!tests.isEmpty()) {
      OWLClass questions =
          reification.describe(
              reification.newClass("Question"),
              "Question",
              "Each subclass stands for one assertion or question. Its 'reading' says what it means if the reasoner finds it unsatisfiable, which Protégé shows in red.");
      reification.subClass(questions, reification.node);
      tests.forEach(
          test ->
              pose(
                  test,
                  test.graph() == null
                      ? questions
                      : reification.and(
                          List.of(
                              questions,
                              owl.getOWLObjectOneOf(requireNonNull(graphs.get(test.graph()))))),
                  encoder));
    }
    reification.describe(
        reification.node, "Node", "A node of a data graph. 'next' leads to each of its edges.");
    reification.describe(
        reification.edge,
        "Edge",
        "An edge of a data graph. Its class tells its label, and 'next' leads to its target.");
    reification.label(reification.role, "next");
    reification.label(reading, "reading");
    return reification.ontology();
  }

  private void findProof(Formula goal, Budget budget) {
    try {
      List<Induction.Lemma> candidates = Induction.candidates(compiler.formulas(), goal, budget);
      Induction.prove(goal, candidates, new org.semanticweb.HermiT.ReasonerFactory(), budget)
          .ifPresent(proof -> proofs.put(goal, proof));
    } catch (Undecided e) {
      // The question is posed without a proof.
    }
  }

  private OWLClass declareClassified() {
    OWLClass parent =
        reification.describe(
            reification.newClass("Definition"),
            "Definition",
            "The nodes that the reasoner tests against each definition without fixpoints. Put a class of your own here to have it classified.");
    reification.subClass(parent, reification.node);
    return parent;
  }

  private OWLClass declareSteps() {
    OWLClass parent =
        reification.describe(
            reification.newClass("InductionStep"),
            "Induction step",
            "Each subclass is a part of the proof for a question. It is unsatisfiable if that part is right.");
    reification.subClass(parent, reification.node);
    return parent;
  }

  /** Returns the class that is unsatisfiable only if every part of the proof is. */
  private OWLClassExpression proved(Test test, Induction proof, Encoder encoder) {
    List<OWLClassExpression> parts = encoder.encode(test.formula(), proof);
    List<OWLClass> classes = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      boolean last = i == parts.size() - 1;
      String label = (last ? "conclusion" : "step " + (i + 1)) + " of " + title(test);
      String comment =
          last
              ? "The question, with the lemmas assumed."
              : "A node that breaks lemma "
                  + (i + 1)
                  + " although the lemmas hold further on. The lemma is about "
                  + proof.lemmas().get(i).members().stream()
                      .map(this::nameOf)
                      .distinct()
                      .collect(Collectors.joining(" and "))
                  + ".";
      classes.add(reification.describe(reification.newClass(label), label, comment));
      reification.subClass(classes.get(i), steps.get());
      reification.subClass(classes.get(i), parts.get(i));
    }
    return reification.or(classes);
  }

  private String nameOf(Formula formula) {
    return names.getOrDefault(
        formula,
        names.containsKey(formula.not())
            ? "not " + names.get(formula.not())
            : "a part of the question");
  }

  private Stream<Subject> subjects(Definition definition) {
    String name = printer.nameOf(definition);
    if (definition instanceof Definition.OfSchema schema) {
      return schema.nodes().entrySet().stream()
          .map(
              node ->
                  node.getKey().equals(schema.rootName())
                      ? new Subject(name, printer.print(schema), compiler.block(node.getValue()))
                      : new Subject(
                          name + "." + node.getKey(),
                          printer.print(schema, node.getKey()),
                          compiler.block(node.getValue())));
    }
    if (definition instanceof Definition.OfImport imported) {
      return Stream.of(
          new Subject(
              name,
              "the "
                  + imported.from().language().title()
                  + " "
                  + Quoting.string(imported.from().location()),
              compiler.schemaNode(Reference.to(imported, null)).formula()));
    }
    return definition instanceof Definition.OfQuery query
        ? Stream.of(new Subject(name, printer.print(query), compiler.node(query.node())))
        : Stream.empty();
  }

  private Test test(Claim claim) {
    String holds = "the assertion holds";
    String fails = "the assertion fails";
    String title =
        claim.name() != null ? claim.name() : printer.print(claim).substring("assert ".length());
    return test(
        title,
        claim,
        claim.question(),
        claim.negated() ? fails : holds,
        claim.negated() ? holds : fails);
  }

  private Test test(String title, Object source, Question question, String ifYes, String ifNo) {
    if (question instanceof Question.Satisfies satisfies) {
      return new Test(
          title,
          source,
          compiler.node(satisfies.query()),
          satisfies.graph().definition(),
          Walk.domain(List.of(question)),
          ifYes,
          ifNo);
    }
    Question.General general = (Question.General) question;
    List<Problem> problems =
        Problems.of(
            general,
            contents.assumption(),
            source instanceof Claim claim ? claim.domain() : Domain.GRAPHS,
            compiler);
    Formula formula = compiler.formulas().or(problems.stream().map(Problem::weakened).toList());
    boolean positive = general.kind() == Question.Kind.SATISFIABLE;
    return new Test(
        title,
        source,
        formula,
        null,
        problems.get(0).domain(),
        positive ? ifYes : ifNo,
        positive ? ifNo : ifYes);
  }

  /** Returns the source text of the label predicates, by the set that they describe. */
  private Map<LabelSet, String> labelNames() {
    Map<LabelSet, String> texts = new HashMap<>();
    for (Object tree :
        Stream.concat(printer.definitions().stream(), contents.claims().stream()).toList()) {
      if (tree instanceof Definition.OfLabel label) {
        texts.put(compiler.labels(label.pred()), printer.print(label).substring("label ".length()));
      }
      for (Pred pred : Walk.find(tree, Pred.class)) {
        if (Walk.find(pred, Pred.To.class).isEmpty()) {
          texts.computeIfAbsent(compiler.labels(pred), labels -> printer.print(pred));
        }
      }
    }
    texts.putIfAbsent(Labels.ANNOTATIONS, "named(\"^@\")");
    texts.putIfAbsent(LabelSet.SCALARS, Pred.Builtin.SCALAR.spelling());
    return texts;
  }

  private void define(Subject subject, OWLClass owlClass, Encoder encoder) {
    reification.describe(owlClass, subject.name(), subject.source());
    encoder.workOn(subject.name());
    OWLClassExpression meaning = encoder.encode(subject.formula(), Encoder.WEAKER);
    reification.subClass(owlClass, classified.get());
    if (!encoder.isRecursive(subject.formula())) {
      OWLClassExpression opposite = encoder.encode(subject.formula().not(), Encoder.WEAKER);
      reification.subClass(owlClass, meaning);
      reification.subClass(classified.get(), reification.or(List.of(owlClass, opposite)));
    } else if (!meaning.equals(owlClass)) {
      reification.add(owl.getOWLEquivalentClassesAxiom(owlClass, meaning));
    }
    reification.annotate(
        owlClass, reading, encoder.isRecursive(subject.formula()) ? PARTIAL : EXACT);
  }

  private void pose(Test test, OWLClassExpression frame, Encoder encoder) {
    encoder.workOn("the question " + title(test));
    boolean trusted = encoder.labels().areInhabited();
    String ifNot = "If this class is unsatisfiable, " + test.ifNot() + ".";
    String ifSatisfiable = "If this class is satisfiable, " + test.ifSatisfiable() + ".";
    String nothing = " Otherwise nothing follows from it";
    boolean narrowed = !test.domain().equals(Domain.GRAPHS);
    Induction proof = test.graph() == null ? proofs.get(test.formula()) : null;
    if (proof != null) {
      pose(
          test,
          "",
          frame,
          proved(test, proof, encoder),
          ifNot
              + " The proof is by induction. This class lies in the union of its steps and its conclusion, under 'Induction step', so it is unsatisfiable only if they all are. A lemma says that no node is in certain classes together. Its step looks for a node that breaks it although the lemmas hold further on. If no step has one, a counterexample would have to go on for ever, which a least fixpoint forbids.");
      if (trusted && !narrowed) {
        poseUnfolded(test, frame, encoder);
      }
    } else if (!trusted || narrowed) {
      pose(
          test,
          "",
          frame,
          encoder.encode(test.formula(), Encoder.WEAKER),
          ifNot
              + nothing
              + (narrowed
                  ? ", because OWL cannot say that a model is a " + test.domain().noun() + "."
                  : ", because a regex is beyond reasoning."));
    } else if (!encoder.hasTwoReadings(test.formula())) {
      pose(
          test,
          "",
          frame,
          encoder.encode(test.formula(), Encoder.WEAKER),
          "Exact. " + ifNot + " " + ifSatisfiable);
    } else {
      pose(
          test,
          "",
          frame,
          encoder.encode(test.formula(), Encoder.WEAKER),
          ifNot
              + nothing
              + ", because it reads least fixpoints as greatest ones; see the class marked '(unfolded)'.");
      poseUnfolded(test, frame, encoder);
    }
  }

  private void poseUnfolded(Test test, OWLClassExpression frame, Encoder encoder) {
    pose(
        test,
        " (unfolded)",
        frame,
        encoder.encode(test.formula(), UNFOLDINGS),
        "If this class is satisfiable, "
            + test.ifSatisfiable()
            + ". Otherwise nothing follows from it, because it unfolds least fixpoints only "
            + UNFOLDINGS
            + " times.");
  }

  private static String title(Test test) {
    return test.title()
        .codePoints()
        .limit(TITLE_LENGTH)
        .mapToObj(c -> Quoting.isInvisible(c) ? " " : Character.toString(c))
        .collect(Collectors.joining());
  }

  private void pose(
      Test test,
      String suffix,
      OWLClassExpression frame,
      OWLClassExpression meaning,
      String conclusion) {
    String title = title(test) + suffix;
    OWLClass owlClass =
        reification.describe(
            reification.newClass("question " + title), title, printer.print(test.source()));
    frame.conjunctSet().forEach(part -> reification.subClass(owlClass, part));
    reification.subClass(owlClass, meaning);
    reification.annotate(owlClass, reading, conclusion);
  }
}

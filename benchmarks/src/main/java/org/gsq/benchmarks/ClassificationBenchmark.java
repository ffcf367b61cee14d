package org.gsq.benchmarks;

import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.OWLReasoner;

/** Times HermiT's classification of ontologies, as Protégé starts it. */
final class ClassificationBenchmark {
  private static final long ENOUGH_NANOS = 10_000_000_000L;
  private static final int ROUNDS = 201;

  private ClassificationBenchmark() {}

  static void run(List<String> files) {
    System.out.println("| Ontology | Classes | Time |\n|---|--:|--:|");
    for (String file : files) {
      OWLOntology ontology;
      try {
        ontology =
            OWLManager.createOWLOntologyManager().loadOntologyFromOntologyDocument(new File(file));
      } catch (OWLOntologyCreationException e) {
        throw new IllegalArgumentException("cannot load " + file, e);
      }
      List<Long> times = new ArrayList<>();
      for (long spent = 0;
          times.size() < ROUNDS && spent < ENOUGH_NANOS;
          spent += times.get(times.size() - 1)) {
        long start = System.nanoTime();
        OWLReasoner reasoner =
            new org.semanticweb.HermiT.ReasonerFactory().createReasoner(ontology);
        reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
        reasoner.dispose();
        times.add(System.nanoTime() - start);
      }
      Collections.sort(times);
      System.out.printf(
          Locale.ROOT,
          "| %s | %d | %.1f ms |%n",
          file,
          ontology.classesInSignature().count(),
          times.get(times.size() / 2) / 1e6);
    }
  }
}

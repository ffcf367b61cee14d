package org.gsq.internal.data.label.regex;

import java.util.ArrayList;
import java.util.List;

/** The syntax tree of a pattern. */
sealed interface Term {

  int UNBOUNDED = Integer.MAX_VALUE;

  record Chars(CodePoints set) implements Term {}

  record Sequence(List<Term> parts) implements Term {
    static final Term EMPTY = new Sequence(List.of());
  }

  record Choice(List<Term> parts) implements Term {}

  record Repeat(Term body, int min, int max, boolean greedy) implements Term {}

  /** A capturing group, numbered from 1. */
  record Group(int number, Term body) implements Term {}

  record BackReference(int number) implements Term {}

  record Look(boolean behind, boolean negated, Term body) implements Term {}

  /** A test of the characters on either side of a position. */
  enum Anchor implements Term {
    START,
    END,
    BOUNDARY,
    NO_BOUNDARY;

    /** Tests a position; -1 stands for no character. */
    boolean holds(int before, int after) {
      return switch (this) {
        case START -> before < 0;
        case END -> after < 0;
        case BOUNDARY -> CodePoints.WORD.contains(before) != CodePoints.WORD.contains(after);
        case NO_BOUNDARY -> !BOUNDARY.holds(before, after);
      };
    }
  }

  /** Returns this term and all the terms within it. */
  default List<Term> subterms() {
    List<Term> all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      Term term = all.get(i);
      if (term instanceof Sequence sequence) {
        all.addAll(sequence.parts());
      } else if (term instanceof Choice choice) {
        all.addAll(choice.parts());
      } else if (term instanceof Repeat repeat) {
        all.add(repeat.body());
      } else if (term instanceof Group group) {
        all.add(group.body());
      } else if (term instanceof Look look) {
        all.add(look.body());
      }
    }
    return all;
  }

  default boolean refersBack() {
    return subterms().stream().anyMatch(BackReference.class::isInstance);
  }

  /** Tells whether every match surely begins at the start of the string. */
  default boolean isAnchored() {
    if (this instanceof Sequence sequence) {
      return !sequence.parts().isEmpty() && sequence.parts().get(0).isAnchored();
    }
    if (this instanceof Choice choice) {
      return choice.parts().stream().allMatch(Term::isAnchored);
    }
    return this instanceof Group group ? group.body().isAnchored() : this == Anchor.START;
  }
}

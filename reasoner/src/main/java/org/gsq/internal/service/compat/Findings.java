package org.gsq.internal.service.compat;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.service.question.Result;
import org.gsq.internal.spi.Obligation;
import org.jspecify.annotations.Nullable;

/** Collects what one direction of a comparison finds, and hands it on at once. */
final class Findings {
  private static final String ENGINE = "comparison";
  private static final int ID_BYTES = 8;

  private final Consumer<Finding> listener;
  private final List<Remark> pending = new ArrayList<>();
  private final Set<String> noted = new HashSet<>();

  private final Set<String> ids = new HashSet<>();
  private final Set<Finding.Heading> answered = new HashSet<>();

  Findings(Consumer<Finding> listener) {
    this.listener = listener;
  }

  void note(Remark remark) {
    if (noted.add(remark.position() + remark.message())) {
      pending.add(remark);
    }
  }

  /** Says that a subject holds, unless something else has been said of it. */
  void close(Finding.Heading heading, @Nullable Result proof) {
    if (!answered.contains(heading)) {
      emit(heading, "", proof != null ? proof : Result.known(true, ENGINE, 0), Position.NOWHERE);
    }
  }

  void doubt(Finding.Heading heading, Position position, String reason) {
    doubt(heading, "", position, Result.known(false, ENGINE, 0).unknown(reason));
  }

  void doubt(Finding.Heading heading, String part, Position position, Result unknown) {
    emit(heading, part, unknown, position);
  }

  void error(Finding.Heading heading, InputError error) {
    emit(
        new Finding(
            heading,
            "",
            Result.known(false, ENGINE, 0).unknown(String.valueOf(error.getMessage())),
            Position.NOWHERE,
            "",
            "",
            error,
            "",
            false,
            List.of(String.valueOf(error.getMessage())),
            flush()));
  }

  void difference(Finding.Heading heading, Obligation.Difference difference) {
    String id = id(heading, difference.identity());
    answered.add(heading);
    if (ids.add(id)) {
      emit(
          new Finding(
              heading,
              "",
              Result.known(false, ENGINE, 0),
              difference.position(),
              difference.problem(),
              difference.example(),
              null,
              id,
              !heading.forward(),
              List.of(
                  heading.forward(),
                  difference.position(),
                  difference.problem(),
                  difference.example()),
              flush()));
    }
  }

  /** Reports a break of a rule. It has one identifier for each scope, and one cause. */
  void broken(
      Finding.Heading heading,
      String part,
      String scope,
      boolean reversed,
      BreakFinder.Found found) {
    String id = id(heading, scope + "\n" + found.identity());
    answered.add(heading);
    if (ids.add(id)) {
      List<Object> cause =
          List.of(
              found.result().details().breaches().apply(1).get(0).rule().position().file(),
              heading.forward(),
              reversed,
              found.identity());
      emit(
          new Finding(
              heading,
              part,
              found.result(),
              Position.NOWHERE,
              "",
              "",
              null,
              id,
              heading.forward() == reversed,
              cause,
              flush()));
    }
  }

  private void emit(Finding.Heading heading, String part, Result result, Position position) {
    emit(new Finding(heading, part, result, position, "", "", null, "", false, List.of(), flush()));
  }

  private void emit(Finding finding) {
    answered.add(finding.heading());
    listener.accept(finding);
  }

  private List<Remark> flush() {
    List<Remark> remarks = List.copyOf(pending);
    pending.clear();
    return remarks;
  }

  /** Baselines store these, so the way that they are made is a file format. */
  private static String id(Finding.Heading heading, String identity) {
    String text =
        (heading.forward() ? "forward" : "backward") + "\n" + heading.member() + "\n" + identity;
    try {
      return HexFormat.of()
          .formatHex(
              MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)),
              0,
              ID_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}

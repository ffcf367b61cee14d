package org.gsq.internal.service.compat;

import java.util.List;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.service.question.Result;
import org.jspecify.annotations.Nullable;

/**
 * One result of a comparison. Its result fails for a break, and is unknown for a doubt or an error.
 *
 * @param part where in the subject it applies, or an empty string
 * @param position where the cause is, unless a broken rule tells that
 * @param problem what is wrong, unless the result tells that
 * @param example what shows the break, unless the result has a witness
 * @param id the identifier of a break, or an empty string
 * @param byOld whether the old version is the one that accepts the witness
 * @param cause what it shares with the findings that repeat it in other subjects, or an empty list
 * @param unchecked the changes that no verdict covers and that have come up since the last finding
 */
public record Finding(
    Heading heading,
    String part,
    Result result,
    Position position,
    String problem,
    String example,
    @Nullable InputError error,
    String id,
    boolean byOld,
    List<Object> cause,
    List<Remark> unchecked) {
  /**
   * What a finding is about.
   *
   * @param file the new version's file
   * @param member the way to the version through folders and files, or an empty string
   * @param subject the operation, resource or named schema, or an empty string
   */
  public record Heading(String file, boolean forward, String member, String subject) {}
}

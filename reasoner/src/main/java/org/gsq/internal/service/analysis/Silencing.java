package org.gsq.internal.service.analysis;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.base.text.Remark;

/**
 * Honours {@code gsq-ignore KIND, ...} in a comment, for its own line or, if it stands alone, for
 * the next. Without a kind it covers all.
 */
final class Silencing {
  private static final Pattern MARK =
      Pattern.compile("(?:#|//)[ \\t]*gsq-ignore(?![\\w-])([ \\t,a-z-]*)");

  private Silencing() {}

  static boolean covers(Remark finding) {
    Position place = finding.position();
    if (place.line() == 0) {
      return false;
    }
    Matcher own = MARK.matcher(place.source().lineText(place.line()));
    Matcher above =
        MARK.matcher(place.line() > 1 ? place.source().lineText(place.line() - 1).strip() : "");
    return (own.find() && names(own, finding)) || (above.lookingAt() && names(above, finding));
  }

  private static boolean names(Matcher mark, Remark finding) {
    List<String> kinds = List.of(StringUtils.split(mark.group(1), ", \t"));
    return kinds.isEmpty() || kinds.contains(finding.kind());
  }
}

package org.gsq.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gsq.Warning;
import org.gsq.internal.base.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * The findings that {@code --ignore} leaves out: {@code KIND}, {@code KIND@FILE} or {@code
 * KIND@FILE:LINE}.
 */
final class Ignored {
  private static final Pattern FORM = Pattern.compile("([^@]*)(?:@(.+?)(?::([0-9]{1,9}))?)?");

  /** The file may be a folder. A line of 0 is any. */
  private record Rule(String kind, @Nullable Path file, int line) {}

  private final List<Rule> rules = new ArrayList<>();

  void add(String typed) {
    for (String item : typed.split(",", 0)) {
      Matcher parts = FORM.matcher(item.strip());
      if (!parts.matches()) {
        throw new BadInput("'" + item + "' is not of the form KIND, KIND@FILE or KIND@FILE:LINE");
      }
      rules.add(
          new Rule(
              parts.group(1),
              parts.group(2) == null ? null : plain(parts.group(2)),
              parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3))));
    }
  }

  private static Path plain(String file) {
    return Operands.path(file).toAbsolutePath().normalize();
  }

  void warnOfUnknownKinds(Report report) {
    for (Rule rule : rules) {
      if (!rule.kind().equals("all") && !SarifRules.kinds().contains(rule.kind())) {
        report.warn(
            "warning: --ignore: no finding is of the kind '"
                + Descriptions.printable(rule.kind())
                + "'"
                + Spelling.hint(rule.kind(), SarifRules.kinds()));
      }
    }
  }

  boolean covers(Warning finding) {
    return rules.stream()
        .anyMatch(
            rule ->
                (rule.kind().equals("all") || rule.kind().equals(finding.kind()))
                    && (rule.line() == 0 || rule.line() == finding.line())
                    && (rule.file() == null
                        || (!finding.file().matches("|<[a-z]+>")
                            && plain(finding.file()).startsWith(rule.file()))));
  }
}

package org.gsq.transform.internal.common;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.language.syntax.Printer;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.language.tree.Route;
import org.gsq.internal.service.analysis.Optimiser;
import org.gsq.internal.service.question.Settings;

/**
 * A path in the text of a program, with what is known around it.
 *
 * @param end where its text ends
 * @param context given what holds where the path starts, returns what then holds at the root in
 *     every match
 * @param target what holds where it ends in every match
 * @param fit returns the path to write for a narrower one
 */
public record PathSite(
    Route path,
    Position start,
    int end,
    UnaryOperator<Node> context,
    Node target,
    UnaryOperator<Route> fit) {
  /** Returns the formula that holds at the root if the path has a match. */
  public Node formula() {
    return context.apply(new Node.Some(path, target));
  }

  /**
   * Returns the text with its paths narrowed under the assumption. It runs on a {@link DeepStack}.
   */
  public static String narrow(String text, List<PathSite> sites, Settings settings) {
    Optimiser optimiser = new Optimiser(sites.stream().map(PathSite::formula).toList(), settings);
    StringBuilder result = new StringBuilder(text);
    for (PathSite site :
        sites.stream().sorted(Comparator.comparingInt(PathSite::end).reversed()).toList()) {
      Route narrower = site.fit.apply(optimiser.narrow(site.context, site.path, site.target));
      if (narrower != site.path) {
        result.replace(site.start.offset(), site.end, Printer.text(narrower));
      }
    }
    return result.toString();
  }
}

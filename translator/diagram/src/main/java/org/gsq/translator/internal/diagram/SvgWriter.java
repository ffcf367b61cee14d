package org.gsq.translator.internal.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.elk.alg.layered.LayeredLayoutProvider;
import org.eclipse.elk.alg.layered.options.CycleBreakingStrategy;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.alg.layered.options.OrderingStrategy;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkLabel;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Markup;

/**
 * Lays a diagram out with the Eclipse Layout Kernel, and writes it as SVG. The result has no ids,
 * styles or scripts, so any number of them can stand in one page.
 */
public final class SvgWriter {
  private static final int MAX_PARTS = 3_000;
  private static final int MAX_CHARACTERS = 70;
  private static final double CHARACTER = 7.3;
  private static final int LINE = 16;
  private static final int PADDING = 8;
  private static final String INK = "#334155";

  static {
    LayoutMetaDataService.getInstance()
        .registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
  }

  private final StringBuilder out = new StringBuilder();

  private SvgWriter() {}

  /** Returns the drawing, or throws an {@link InputError} if it is too large to be of use. */
  public static String text(Diagram diagram) {
    int parts = diagram.boxes.size() + diagram.arrows.size();
    if (parts > MAX_PARTS) {
      throw new InputError(
          "",
          "too large to draw: "
              + parts
              + " nodes and edges, and the limit is "
              + MAX_PARTS
              + "; DOT has no limit");
    }
    ElkNode canvas = ElkGraphUtil.createGraph();
    List<ElkNode> nodes =
        diagram.boxes.stream().map(box -> sized(box, ElkGraphUtil.createNode(canvas))).toList();
    List<ElkEdge> edges = new ArrayList<>();
    for (Diagram.Arrow arrow : diagram.arrows) {
      ElkEdge edge = ElkGraphUtil.createSimpleEdge(nodes.get(arrow.from()), nodes.get(arrow.to()));
      if (!arrow.label().isEmpty()) {
        ElkGraphUtil.createLabel(arrow.label(), edge).setDimensions(width(arrow.label()), LINE);
      }
      edges.add(edge);
    }
    layOut(canvas);
    SvgWriter writer = new SvgWriter();
    writer.tag(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"%1$.0f\" height=\"%2$.0f\" viewBox=\"0 0 %1$.0f %2$.0f\" font-family=\"Menlo, Consolas, 'DejaVu Sans Mono', monospace\" font-size=\"12\">",
        canvas.getWidth(), canvas.getHeight());
    writer.tag("<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>");
    IntStream.range(0, edges.size())
        .forEach(i -> writer.arrow(diagram.arrows.get(i), edges.get(i)));
    IntStream.range(0, nodes.size()).forEach(i -> writer.box(diagram.boxes.get(i), nodes.get(i)));
    return writer.out.append("</svg>\n").toString();
  }

  /** The kernel keeps its options in shared tables. */
  private static synchronized void layOut(ElkNode canvas) {
    canvas.setProperty(LayeredOptions.DIRECTION, Direction.RIGHT);
    canvas.setProperty(LayeredOptions.EDGE_ROUTING, EdgeRouting.ORTHOGONAL);
    canvas.setProperty(LayeredOptions.CYCLE_BREAKING_STRATEGY, CycleBreakingStrategy.DEPTH_FIRST);
    canvas.setProperty(LayeredOptions.CONSIDER_MODEL_ORDER_STRATEGY, OrderingStrategy.PREFER_EDGES);
    canvas.setProperty(LayeredOptions.SPACING_NODE_NODE, 12.0);
    canvas.setProperty(LayeredOptions.SPACING_NODE_SELF_LOOP, 18.0);
    new LayeredLayoutProvider().layout(canvas, new NullElkProgressMonitor());
  }

  private static ElkNode sized(Diagram.Box box, ElkNode node) {
    double width = box.lines().stream().mapToDouble(SvgWriter::width).max().orElse(0);
    switch (box.shape()) {
      case POINT -> node.setDimensions(6, 6);
      case CIRCLE -> node.setDimensions(16, 16);
      case TEXT -> node.setDimensions(width + PADDING, LINE + 2);
      case BOX, ROOT, NOTE ->
          node.setDimensions(width + 2 * PADDING, box.lines().size() * LINE + PADDING);
    }
    return node;
  }

  private void box(Diagram.Box box, ElkNode node) {
    Diagram.Shape shape = box.shape();
    String look =
        switch (shape) {
          case BOX -> "rx=\"6\" fill=\"#f1f5f9\"";
          case ROOT -> "rx=\"6\" fill=\"#dbeafe\" stroke-width=\"2\"";
          case NOTE -> "fill=\"#fef9c3\"";
          case CIRCLE -> "rx=\"8\" fill=\"#f1f5f9\"";
          case POINT -> "rx=\"3\" fill=\"" + INK + "\"";
          case TEXT -> "rx=\"3\" fill=\"#dcfce7\" stroke-width=\"0\"";
        };
    tag(
        "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" stroke=\"%s\" %s/>",
        node.getX(), node.getY(), node.getWidth(), node.getHeight(), INK, look);
    boolean bare = shape == Diagram.Shape.TEXT;
    for (int i = 0; i < box.lines().size(); i++) {
      boolean heading = i == 0 && (shape == Diagram.Shape.BOX || shape == Diagram.Shape.ROOT);
      line(
          box.lines().get(i),
          node.getX() + (bare ? PADDING / 2 : PADDING),
          node.getY() + i * LINE + (bare ? 1 : PADDING / 2),
          heading);
    }
  }

  private void arrow(Diagram.Arrow arrow, ElkEdge edge) {
    for (ElkEdgeSection section : edge.getSections()) {
      List<double[]> points = new ArrayList<>();
      points.add(new double[] {section.getStartX(), section.getStartY()});
      section.getBendPoints().forEach(bend -> points.add(new double[] {bend.getX(), bend.getY()}));
      double[] last = points.get(points.size() - 1);
      points.add(new double[] {section.getEndX(), section.getEndY()});
      tag(
          "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\"%s/>",
          points.stream()
              .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", point[0], point[1]))
              .collect(Collectors.joining(" ")),
          INK,
          arrow.dashed() ? " stroke-dasharray=\"4 3\"" : "");
      tag(
          "<path d=\"M0 0 -7 3 -7 -3z\" fill=\"%s\" transform=\"translate(%.1f %.1f) rotate(%.0f)\"/>",
          INK,
          section.getEndX(),
          section.getEndY(),
          Math.toDegrees(Math.atan2(section.getEndY() - last[1], section.getEndX() - last[0])));
    }
    for (ElkLabel label : edge.getLabels()) {
      line(arrow.label(), label.getX(), label.getY(), false);
    }
  }

  /** A line that is cut short shows in full under the pointer. */
  private void line(String text, double x, double top, boolean bold) {
    String shown = cut(text);
    tag(
        "<text x=\"%.1f\" y=\"%.1f\" fill=\"#0f172a\" xml:space=\"preserve\"%s>%s%s</text>",
        x,
        top + 12,
        bold ? " font-weight=\"bold\"" : "",
        Markup.escape(shown),
        shown.equals(text) ? "" : "<title>" + Markup.escape(text) + "</title>");
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void tag(String format, Object... values) {
    out.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  private static String cut(String text) {
    return text.codePointCount(0, text.length()) <= MAX_CHARACTERS
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_CHARACTERS - 3)) + "...";
  }

  /** The scripts of East Asia, and emoji, take two columns. */
  private static double width(String text) {
    return CHARACTER * cut(text).codePoints().map(c -> c >= 0x2E80 ? 2 : 1).sum();
  }
}

package org.gsq;

import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.question.Result;
import org.gsq.internal.service.question.Settings;
import org.gsq.internal.spi.ImportOptions;

/** Lets our other modules make the objects of this package. */
final class HiddenConstructors implements PublicApi.Factory {
  @Override
  public Graph graph(DataGraph inside) {
    return new Graph(inside);
  }

  @Override
  public Label label(Constant inside) {
    return new Label(inside);
  }

  @Override
  public Schema schema(Node inside) {
    return new Schema(inside);
  }

  @Override
  public Query query(Node inside) {
    return Query.of(inside);
  }

  @Override
  public Warning warning(Remark inside) {
    return new Warning(inside);
  }

  @Override
  public Answer answer(Result inside) {
    return new Answer(inside);
  }

  @Override
  public Reasoner reasoner(Settings inside) {
    return new Reasoner(inside);
  }

  @Override
  public GsqLoader loader(ImportOptions inside) {
    return new GsqLoader(inside);
  }

  @Override
  public GsqException error(InputError inside) {
    return new GsqException(inside);
  }

  @Override
  public GsqException unknown(Undecided inside) {
    return new GsqException(inside);
  }
}

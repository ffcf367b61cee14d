package org.gsq.internal.service;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.gsq.Answer;
import org.gsq.Graph;
import org.gsq.Gsq;
import org.gsq.GsqException;
import org.gsq.GsqLoader;
import org.gsq.Label;
import org.gsq.Query;
import org.gsq.Reasoner;
import org.gsq.Schema;
import org.gsq.Warning;
import org.gsq.internal.base.Budget;
import org.gsq.internal.base.DeepStack;
import org.gsq.internal.base.Undecided;
import org.gsq.internal.base.module.ModuleVersions;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.base.text.Remark;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.data.DataGraph;
import org.gsq.internal.data.label.Constant;
import org.gsq.internal.language.tree.Node;
import org.gsq.internal.service.question.Result;
import org.gsq.internal.service.question.Settings;
import org.gsq.internal.spi.ImportOptions;
import org.jspecify.annotations.Nullable;

/**
 * How internal code meets the public classes. Their constructors are hidden from users, so their
 * package hands in a {@link Factory} through which our other modules call them.
 */
public final class PublicApi {
  /** Makes public objects from internal ones. */
  public interface Factory {
    Graph graph(DataGraph graph);

    Label label(Constant label);

    Schema schema(Node schema);

    Query query(Node query);

    Warning warning(Remark remark);

    Answer answer(Result result);

    Reasoner reasoner(Settings settings);

    GsqLoader loader(ImportOptions options);

    GsqException error(InputError error);

    GsqException unknown(Undecided limit);
  }

  private static volatile @Nullable Factory factory;

  private PublicApi() {}

  public static void install(Factory own) {
    factory = own;
  }

  public static Factory make() {
    if (factory == null) {
      // Initialising that class installs the factory.
      GsqLoader unused = Gsq.loader();
    }
    return Objects.requireNonNull(factory);
  }

  /**
   * Runs internal code on a {@link DeepStack}, and reports how it stops as a {@link GsqException}.
   */
  public static <T> T guard(Supplier<T> task) {
    return guard("", task);
  }

  /**
   * Like {@link #guard(Supplier)}. Work that must be finished names its {@code failure}; a limit is
   * then an error that starts with those words, rather than unknown.
   */
  public static <T> T guard(String failure, Supplier<T> task) {
    Undecided limit;
    try {
      return DeepStack.call(task);
    } catch (InputError e) {
      throw make().error(e);
    } catch (Undecided e) {
      limit = e;
    } catch (OutOfMemoryError e) {
      limit = Budget.outOfMemory();
    } catch (StackOverflowError e) {
      limit = new Undecided("the input nests too deeply");
    }
    throw failure.isEmpty()
        ? make().unknown(limit)
        : make().error(new InputError("", failure + ": " + limit.getMessage()));
  }

  /** Like {@link #guard(Supplier)}, within a reasoner's timeout. */
  public static <T> T within(Reasoner reasoner, Function<Budget, T> task) {
    Budget budget = Handles.open(reasoner).newBudget();
    return guard(() -> budget.during(() -> task.apply(budget)));
  }

  /**
   * Throws a {@link GsqException} unless a class of another module is of the reasoner's version.
   */
  public static void requireVersion(Class<?> member) {
    try {
      ModuleVersions.require(member);
    } catch (InputError e) {
      throw make().error(e);
    }
  }
}

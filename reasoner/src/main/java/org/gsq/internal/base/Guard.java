package org.gsq.internal.base;

import java.util.function.Function;
import java.util.function.Supplier;
import org.gsq.internal.base.text.InputError;

/**
 * Runs internal code for a public class, and turns the ways in which it can stop into exceptions of
 * that class's choice.
 */
public record Guard(
    Function<InputError, ? extends RuntimeException> onError,
    Function<Undecided, ? extends RuntimeException> onLimit) {
  /** Runs the task on a {@link DeepStack}. */
  public <T> T run(Supplier<T> task) {
    try {
      return DeepStack.call(task);
    } catch (InputError e) {
      throw onError.apply(e);
    } catch (Undecided e) {
      throw onLimit.apply(e);
    } catch (OutOfMemoryError e) {
      throw onLimit.apply(Budget.outOfMemory());
    } catch (StackOverflowError e) {
      throw onLimit.apply(new Undecided("the input nests too deeply"));
    }
  }
}

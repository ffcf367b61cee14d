package org.gsq.translator;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.gsq.Answer;
import org.gsq.GsqException;
import org.gsq.Selector;
import org.gsq.internal.base.text.InputError;
import org.gsq.internal.bridge.Handles;
import org.gsq.internal.service.PublicApi;
import org.gsq.internal.service.question.Result;
import org.gsq.translator.internal.index.IndexLookup;

/**
 * Selects from a collection through an index. Whole groups are accepted or skipped by reasoning;
 * files that are new or have changed are read, so the answers are those of a plain scan. A search
 * belongs to one thread.
 */
public final class IndexSearch {
  /** One document of a file. */
  public static final class Item {
    private final int line;
    private final Action action;
    private final Supplier<Result> result;

    private Item(int line, Action action, Supplier<Result> result) {
      this.line = line;
      this.action = action;
      this.result = result;
    }

    /** Returns the line, as {@link Document#line} does. */
    public OptionalInt line() {
      return line == 0 ? OptionalInt.empty() : OptionalInt.of(line);
    }

    /** Tells whether the index has settled the document, or it had to be opened. */
    public Action action() {
      return action;
    }

    /**
     * Tells whether the document is selected. An opened one is tested only now, and any thread may
     * do that.
     *
     * @throws GsqException if it could not be read
     */
    public Answer answer() {
      try {
        return PublicApi.make().answer(result.get());
      } catch (InputError e) {
        throw PublicApi.make().error(e);
      }
    }
  }

  /** What was done with some documents. */
  public enum Action {
    /** They were selected without being opened. */
    ACCEPTED,
    /** They were passed over without being opened. */
    SKIPPED,
    /** They were read and tested. */
    OPENED
  }

  /**
   * What was done with a group of documents, and why. The wording of the texts may change.
   *
   * @param action what was done
   * @param documents how many there are
   * @param schemas the schemas that they conform to, or an empty string if the index does not tell
   * @param reason why
   */
  public record Step(Action action, long documents, String schemas, String reason) {}

  private final IndexLookup lookup;

  /**
   * Opens an index for one query.
   *
   * @throws GsqException if the file cannot be read, is no index, or is damaged
   */
  public IndexSearch(Path index, Selector selector, DataReader reader) {
    lookup =
        PublicApi.guard(
            "cannot use the index",
            () -> new IndexLookup(index, Handles.open(selector), reader.readers()));
  }

  /**
   * Returns those of the paths that are files of the index and have not changed. This is a speed-up
   * for a walk through folders: the paths are checked in parallel, and the next {@link #forEach} on
   * each trusts the check.
   */
  public Set<Path> unchanged(List<Path> paths) {
    return lookup.unchanged(paths);
  }

  /** Gives each document of a file to the action, in order. */
  public void forEach(Path file, Consumer<Item> action) {
    lookup.forEach(
        file,
        new IndexLookup.Listener() {
          @Override
          public void settled(int line, Result result) {
            action.accept(
                new Item(
                    line,
                    Objects.equals(result.holds(), true) ? Action.ACCEPTED : Action.SKIPPED,
                    () -> result));
          }

          @Override
          public void opened(int line, Supplier<Result> result) {
            action.accept(new Item(line, Action.OPENED, result));
          }
        });
  }

  /** Returns why every file has to be read, if the index is out of date as a whole. */
  public Optional<String> staleness() {
    return lookup.staleness();
  }

  /** Returns what was done with the documents so far. */
  public List<Step> steps() {
    return lookup.tallies().stream()
        .map(
            tally ->
                new Step(
                    tally.selected() == null
                        ? Action.OPENED
                        : Objects.equals(tally.selected(), true) ? Action.ACCEPTED : Action.SKIPPED,
                    tally.documents(),
                    tally.schemas(),
                    tally.reason()))
        .toList();
  }

  /**
   * Returns the number of files in the index that have not been searched, as removed ones are not.
   */
  public int unsearchedFiles() {
    return lookup.unseen();
  }
}

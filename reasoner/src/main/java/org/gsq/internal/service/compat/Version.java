package org.gsq.internal.service.compat;

import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.gsq.internal.base.text.Position;
import org.gsq.internal.language.tree.Reference;
import org.gsq.internal.spi.Bundle;
import org.gsq.internal.spi.ImportedSchema;

/** One version of what is compared. Its name is that of its file or folder. */
public sealed interface Version {
  String name();

  /** Returns what kind of thing it is, with its article. */
  String title();

  /** One schema. */
  record Single(String name, Reference schema) implements Version {
    @Override
    public String title() {
      return "one schema";
    }
  }

  /** A document with many schemas, and what makes a definition of one under a name. */
  record Bundled(String name, Bundle bundle, BiFunction<String, ImportedSchema, Reference> definer)
      implements Version {
    @Override
    public String title() {
      return bundle.title();
    }
  }

  /** Versions by name: the files of a folder, or the schemas of a GSQ file. */
  record Group(String name, boolean folder, Map<String, Supplier<Member>> members)
      implements Version {
    @Override
    public String title() {
      return folder ? "a folder" : "a GSQ file with several schemas";
    }
  }

  /**
   * A member of a group. One that does not look like a schema is compared only if its counterpart
   * does.
   */
  record Member(Position position, boolean holdsSchemas, Supplier<Version> version) {}
}

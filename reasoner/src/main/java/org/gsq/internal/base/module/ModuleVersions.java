package org.gsq.internal.base.module;

import org.gsq.internal.base.text.InputError;

/** Our modules use one another's internals, so all must be of one version. */
public final class ModuleVersions {
  private ModuleVersions() {}

  /** Throws an {@link InputError} unless the class is of the reasoner's version. */
  public static void require(Class<?> member) {
    String theirs = member.getPackage().getImplementationVersion();
    String ours = ModuleVersions.class.getPackage().getImplementationVersion();
    // Classes that are in no jar have no version. A jar that is not ours may have any.
    if (theirs != null
        && ours != null
        && member.getName().startsWith("org.gsq.")
        && !theirs.equals(ours)) {
      throw new InputError(
          "",
          "the GSQ modules are of different versions: GSQ reasoner is "
              + ours
              + ", but "
              + member.getPackage().getImplementationTitle()
              + " is "
              + theirs
              + "; give them all the same version");
    }
  }
}

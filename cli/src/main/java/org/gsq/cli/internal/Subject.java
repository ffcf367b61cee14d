package org.gsq.cli.internal;

import java.util.OptionalInt;

/** What a result is about. An empty file, name or note, and line 0, mean that there is none. */
record Subject(String file, int line, String name, String note) {
  Subject(String file, int line, String name) {
    this(file, line, name, "");
  }

  /** Returns the subject with a remark on its result. */
  Subject noting(String remark) {
    return new Subject(file, line, name, remark);
  }

  static Subject of(String file, OptionalInt line) {
    return new Subject(file, line.orElse(0), "");
  }

  static Subject ofFile(String file) {
    return new Subject(file, 0, "");
  }

  String place() {
    return line > 0 ? file + ":" + line : file;
  }
}

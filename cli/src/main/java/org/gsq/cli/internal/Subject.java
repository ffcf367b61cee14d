package org.gsq.cli.internal;

/** What a result is about. An empty file or name, and line 0, mean that there is none. */
record Subject(String file, int line, String name) {
  static Subject ofFile(String file) {
    return new Subject(file, 0, "");
  }

  String place() {
    return line > 0 ? file + ":" + line : file;
  }
}

package org.gsq.internal.bridge;

/** The base of public classes that wrap an internal value. */
public abstract class Handle<T> {
  final T inside;

  protected Handle(T inside) {
    this.inside = inside;
  }
}

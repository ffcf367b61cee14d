package org.gsq.internal.base;

/** The base of public classes that wrap an internal value. */
public abstract class Handle<T> {
  final T inside;

  protected Handle(T inside) {
    this.inside = inside;
  }
}

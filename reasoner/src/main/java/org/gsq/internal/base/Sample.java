package org.gsq.internal.base;

import java.util.List;

/** Some members of a set; {@code exhaustive} is true only if it is certain that they are all. */
public record Sample<T>(List<T> members, boolean exhaustive) {}

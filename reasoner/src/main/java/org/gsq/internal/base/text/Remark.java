package org.gsq.internal.base.text;

/**
 * A warning about something that is legal but seldom meant. Its kind is one of the names in the
 * manual.
 */
public record Remark(Position position, String kind, String message) {}

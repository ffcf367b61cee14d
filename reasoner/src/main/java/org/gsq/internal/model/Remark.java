package org.gsq.internal.model;

import org.gsq.internal.text.Position;

/** A warning about something that is legal but seldom meant. */
public record Remark(Position position, String message) {}

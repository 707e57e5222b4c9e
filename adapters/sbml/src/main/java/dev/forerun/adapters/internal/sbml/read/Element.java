package dev.forerun.adapters.internal.sbml.read;

import dev.forerun.core.model.InputException;
import java.util.List;
import java.util.Map;

/** An XML element of SBML core or MathML, with its unprefixed attributes. */
record Element(
    String name, int line, Map<String, String> attributes, List<Element> children, String text) {

  String attribute(String key, String fallback) {
    return attributes.getOrDefault(key, fallback).strip();
  }

  InputException error(String message) {
    return new InputException("line " + line + ": " + message);
  }
}

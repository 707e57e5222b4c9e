package dev.forerun.adapters.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.forerun.adapters.internal.io.Resources;
import java.util.ArrayList;
import java.util.List;

/** One HTML file that holds a report's data and everything needed to draw it. */
final class Page {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
  private static final List<String> SCRIPTS =
      List.of("text.js", "scales.js", "series.js", "cells.js", "figure.js", "save.js", "page.js");

  private static final String ON_DATA =
      "(JSON.parse(document.getElementById('data').textContent));";

  private Page() {}

  static String of(String reportJson) {
    return assemble(reportJson, "show" + ON_DATA);
  }

  /** The same page, which goes on to ask its server for newer states. */
  static String live(String stateJson) {
    return assemble(stateJson, resource("live.js") + "follow" + ON_DATA);
  }

  private static String assemble(String json, String start) {
    List<String> parts = new ArrayList<>();
    parts.addAll(List.of(resource("head.html"), "<style>", resource("report.css"), "</style>"));
    parts.addAll(List.of("</head>", "<body>", resource("body.html")));
    parts.add("<script id=\"data\" type=\"application/json\">");
    parts.addAll(List.of(Json.withoutMarkup(json), "</script>"));
    parts.addAll(List.of("<script>", resource(ECHARTS), "</script>", "<script>", "'use strict';"));
    for (String script : SCRIPTS) {
      parts.add(resource(script));
    }
    parts.addAll(List.of(start, "</script>", "</body>", "</html>", ""));
    return String.join("\n", parts);
  }

  private static String resource(String name) {
    return new String(Resources.beside(Page.class, name), UTF_8);
  }
}

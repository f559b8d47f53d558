package org.dwellpoint.api;

public record DwellPoint(
    double x,
    double y,
    double expectedResponse,
    double worstResponse,
    String port,
    Integer bay,
    Integer level) {}

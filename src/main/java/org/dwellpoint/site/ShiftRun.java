package org.dwellpoint.site;

import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;

/** One shift on one day. */
public record ShiftRun(String shift, LocalDate date, Instant start, Instant end)
    implements Serializable {}

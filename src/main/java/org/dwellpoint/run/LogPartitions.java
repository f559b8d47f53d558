package org.dwellpoint.run;

import org.apache.spark.api.java.JavaRDD;
import org.dwellpoint.ingest.source.LogPart;

/**
 * A job's logs, spread over tasks.
 *
 * @param counted the parts whose rows can be counted as they come
 * @param ordered the parts whose rows must first be put in order
 * @param numbered whether any part has task numbers
 */
public record LogPartitions(JavaRDD<LogPart> counted, JavaRDD<LogPart> ordered, boolean numbered) {}

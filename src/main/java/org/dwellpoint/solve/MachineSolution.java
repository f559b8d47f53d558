package org.dwellpoint.solve;

import java.io.Serializable;

/**
 * Where a crane should wait under one demand.
 *
 * @param aisle the index, among the machine's aisles, of the one with the dwell point and the stop
 * @param solution the responses are the crane's, over all its aisles. That from the input is from
 *     {@link MachineProblem#likeliestInputAisle}, and that from the centre is from {@link
 *     MachineProblem#busiestAisle}
 */
public record MachineSolution(int aisle, Solution solution) implements Serializable {}

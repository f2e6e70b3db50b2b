mod curves;
mod dual;
mod failures;
mod graph;
mod metrics;
mod ordering;
mod partition;
mod uneven;

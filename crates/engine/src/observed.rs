//! Attaches the listeners that the options ask for.

use crate::analysis::Analysis;
use crate::check_merges::Checker;
use crate::explain::Explainer;
use crate::monitor::Monitor;
use crate::options::Options;
use crate::stepping::Stepper;

pub(crate) fn observed_stepper<'p>(
    analysis: &'p Analysis<'p>,
    options: &'p Options,
    monitor: &'p Monitor,
) -> Stepper<'p> {
    let mut stepper = Stepper::new(analysis, options, monitor);
    if options.explain {
        stepper.listeners.push(Box::new(Explainer::new(&analysis.program, options.merge, monitor)));
    }
    if options.check_merges {
        stepper.listeners.push(Box::new(Checker::new(options, monitor)));
    }
    stepper
}

//! The keys with which Java PathFinder runs other executions than a JVM has, or judges them otherwise.
//!
//! Keys that only prune, order or print the search, or choose a solver, are not here: a proof
//! without them covers all that they would explore.

use super::config::Config;

/// Each with what it does, and the values at which it does nothing.
const KEYS: [(&str, &str, &[&str]); 20] = [
    ("listener", "may change or judge executions", OBSERVERS),
    ("listener.autoload", "loads listeners", &["NonNull", "Const"]),
    (
        "search.properties",
        "adds a property",
        &["NotDeadlockedProperty", "NoUncaughtExceptionsProperty"],
    ),
    ("shell", "runs in place of the search", &[]),
    ("jvm.insn_factory.class", "redefines instructions", FACTORIES),
    ("vm.insn_factory.class", "redefines instructions", FACTORIES),
    ("vm.class", "replaces the machine", &["SingleProcessVM"]),
    ("vm.classloader.class", "replaces the class loader", &["JVMSystemClassLoaderInfo"]),
    ("vm.boot_classpath", "replaces classes of the JDK", &["<system>"]),
    ("boot_classpath", "replaces classes of the JDK", &["<system>"]),
    ("vm.extra_startup_classes", "initializes classes before the target", &[]),
    ("vm.finalize", "runs finalizers", &["false"]),
    ("vm.process_finalizers", "runs finalizers", &["false"]),
    ("vm.halt_on_throw", "makes caught exceptions errors", &[]),
    ("vm.verify.ignore_path", "turns Verify.ignoreIf off", &["true"]),
    ("vm.sysprop.file", "sets system properties", &[]),
    ("cg.enumerate_random", "makes a seeded Random give any value", &["false"]),
    ("cg.max_processors", "varies the number of processors", &["1"]),
    ("symbolic.lazy.subtypes", "makes lazy objects of subclasses", &["false"]),
    ("target.replicate", "runs several processes", &["1"]),
];

/// Starts the keys that say which boxes of equal value are one object.
const CACHES: &str = "vm.cache.";

const FACTORIES: &[&str] = &["InstructionFactory", "SymbolicInstructionFactory"];

/// The listeners that only watch, prune or merge, or look for faults of several threads.
const OBSERVERS: &[&str] = &[
    "BudgetChecker",
    "CGMonitor",
    "CGRemover",
    "CallMonitor",
    "ChoiceSelector",
    "ChoiceTracker",
    "ConcreteExecutionListener",
    "CoverageAnalyzer",
    "DOTVisualizerListener",
    "DeadlockAnalyzer",
    "ErrorTraceGenerator",
    "ExecTracker",
    "GreenListener",
    "HeapSymbolicListener",
    "HeuristicListener",
    "IncrementalListener",
    "InsnCounter",
    "MethodAnalyzer",
    "MethodTracker",
    "NullTracker",
    "ObjectTracker",
    "PreciseRaceDetector",
    "SearchStats",
    "SimpleDot",
    "StackTracker",
    "StateCountEstimator",
    "StateSpaceAnalyzer",
    "StateSpaceDot",
    "StateTracker",
    "SymExecTreeVisualizerListener",
    "SymbolicAbstractionListener",
    "SymbolicListener",
    "SymbolicListener2",
    "SymbolicListenerClean",
    "SymbolicSequenceListener",
    "TraceStorer",
    "VarRecorder",
    "VarTracker",
    "VeritestingListener",
];

/// A reason for each value that has an effect.
pub fn unfollowed(config: &mut Config) -> Vec<String> {
    let caches: Vec<_> = config.keys().into_iter().filter(|it| it.starts_with(CACHES)).collect();
    let caches = caches.iter().map(|key| (&**key, "changes the identity of boxes", &[][..]));
    let mut reasons = Vec::new();
    for (key, effect, inert) in KEYS.into_iter().chain(caches) {
        for value in config.peek_list(key).iter().filter(|it| !inert.contains(&short_name(it))) {
            config.take(key);
            reasons.push(format!(
                "{key} = {value} {effect}, which jbraid does not follow; if that does not matter \
                 here, remove it, as with +{key}=nil"
            ));
        }
    }
    reasons
}

/// A class of Java PathFinder's own goes by its simple name. A leading dot stands for their package.
fn short_name(value: &str) -> &str {
    let value = value.rsplit('@').next().unwrap_or(value);
    let own = value.strip_prefix("gov.nasa.jpf.").or(value.strip_prefix('.'));
    own.and_then(|it| it.rsplit('.').next()).unwrap_or(value)
}

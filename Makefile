.PHONY: package demo test benchmark build setup

JBRAID = cargo run --quiet --release --locked --package jbraid --

# Exit code 1 means that jbraid found the bug, which is what the demo is for.
demo: build
	$(JBRAID) verify examples/Pager.java --entry Pager.check; test $$? -eq 1

test:
	@scripts/setup --for-tests
	cargo test --workspace --locked

benchmark: build
	scripts/benchmark

package: build
	scripts/package

build: setup
	cargo build --release --locked --package jbraid

setup:
	@scripts/setup

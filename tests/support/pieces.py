"""Pieces that misbehave, importable by worker processes."""

import multiprocessing
import os
import sys
import time


def square(number):
    return number * number


def die(_):
    os._exit(1)


def hoard(megabytes):
    held = b"x" * (megabytes << 20)
    time.sleep(600)
    return len(held)


def fail(_):
    raise ZeroDivisionError


def chatter(number):
    print(number, flush=True)
    return sys.stdin.read()


def process_id(_):
    return os.getpid()


def die_in_a_child(number):
    if number == 4 and multiprocessing.parent_process():
        os._exit(1)
    return number

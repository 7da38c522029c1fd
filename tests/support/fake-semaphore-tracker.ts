import * as vk from "../../engine/vulkan/index.ts";
import { demand, layer } from "./fake-layer.ts";

/**
 * Follows binary semaphores and fences, trusting only what the specification promises. A presentation holds its
 * semaphore until that image is acquired again, which validation layers before 1.4.313 do not check. A wait that would
 * never end throws. Put it nearest the engine.
 */
export function semaphoreTracker() {
  /** For each semaphore that is not free: `signalled`, or the `fence` or the `swapchain` and `image` that wait on it. */
  const states = new Map();
  /** Fences that were reset, and not submitted since. */
  const unsignalled = new WeakSet();
  const births = new WeakMap();
  let swapchains = 0;

  const release = (isDone) => {
    for (const [semaphore, state] of states) if (isDone(state)) states.delete(semaphore);
  };
  const assertFree = (semaphore) => {
    const state = states.get(semaphore);
    demand(!state?.swapchain, "a semaphore may not be reused while a presentation may be waiting on it");
    demand(!state?.fence, "a semaphore may not be reused while a submission may be waiting on it");
    demand(!state?.signalled, "a semaphore may not be signalled twice");
  };
  const assertSignalled = (semaphore) => demand(states.get(semaphore)?.signalled, "a wait needs a signal before it");

  return layer({
    vkCreateSwapchainKHR(next, info) {
      const swapchain = next(info);
      births.set(swapchain, swapchains++);
      return swapchain;
    },
    vkAcquireNextImageKHR(next, swapchain, timeout, semaphore, ...rest) {
      assertFree(semaphore);
      const outcome = next(swapchain, timeout, semaphore, ...rest);
      if (outcome.result !== vk.Result.SUCCESS && outcome.result !== vk.Result.SUBOPTIMAL_KHR) return outcome;
      const returned = (state) => state.swapchain === swapchain && state.image === outcome.value;
      // A presentation that has finished comes after all those of older swapchains.
      if (states.values().some(returned)) release((state) => births.get(state.swapchain) < births.get(swapchain));
      release(returned);
      states.set(semaphore, { signalled: true });
      return outcome;
    },
    vkQueueSubmit2(next, submissions, fence) {
      const listed = (list) => submissions.flatMap((each) => each[list] ?? []).map(({ semaphore }) => semaphore);
      const [waits, signals] = [listed("waitSemaphoreInfos"), listed("signalSemaphoreInfos")];
      waits.forEach(assertSignalled);
      signals.forEach(assertFree);
      next(submissions, fence);
      unsignalled.delete(fence);
      for (const semaphore of waits) states.set(semaphore, { fence });
      for (const semaphore of signals) states.set(semaphore, { signalled: true });
    },
    vkQueuePresentKHR(next, info) {
      info.waitSemaphores.forEach(assertSignalled);
      for (const semaphore of info.waitSemaphores)
        states.set(semaphore, { swapchain: info.swapchains[0], image: info.imageIndices[0] });
      return next(info);
    },
    vkResetFences(next, fences) {
      next(fences);
      for (const fence of fences) unsignalled.add(fence);
    },
    vkWaitForFences(next, fences, ...rest) {
      demand(!fences.some((fence) => unsignalled.has(fence)), "nothing would ever signal this fence");
      const result = next(fences, ...rest);
      release((state) => fences.includes(state.fence));
      return result;
    },
    vkDeviceWaitIdle(next) {
      release((state) => !state.signalled);
      next();
    },
    vkDestroySemaphore(next, semaphore) {
      demand(!states.has(semaphore) || states.get(semaphore).signalled, "a semaphore may not be destroyed in use");
      states.delete(semaphore);
      next(semaphore);
    },
  });
}

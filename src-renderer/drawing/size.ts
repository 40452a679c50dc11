import { shallowRef, watchPostEffect, type Ref } from 'vue';

/** An element's size in CSS pixels. It keeps its last size while the element is hidden. */
export function useSize(element: Readonly<Ref<Element | null>>) {
  const size = shallowRef({ width: 0, height: 0 });
  watchPostEffect((onCleanup) => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const [width, height] = [Math.floor(contentRect.width), Math.floor(contentRect.height)];
      if (width > 0 && (width !== size.value.width || height !== size.value.height)) size.value = { width, height };
    });
    if (element.value) observer.observe(element.value);
    onCleanup(() => observer.disconnect());
  });
  return size;
}

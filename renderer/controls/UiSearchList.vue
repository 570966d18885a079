<script setup lang="ts" generic="Item">
import { computed, ref, useId, watch, watchEffect } from 'vue'

const props = defineProps<{ label: string; items: readonly Item[]; textOf: (item: Item) => string }>()
const emit = defineEmits<{ choose: [item: Item]; point: [item: Item | undefined] }>()

const id = useId()
const query = ref('')
const active = ref(0)
const found = computed(() => {
  const wanted = query.value.trim().toLowerCase()
  const texts = new Map(props.items.map((item) => [item, props.textOf(item).toLowerCase()]))
  const rank = (item: Item): number =>
    texts.get(item)!.startsWith(wanted) ? 0 : texts.get(item)!.includes(wanted) ? 1 : 2
  return props.items
    .filter((item) => wanted.split(/\s+/).every((word) => texts.get(item)!.includes(word)))
    .sort((a, b) => rank(a) - rank(b))
})

watch(query, () => (active.value = 0))
watchEffect(() => emit('point', found.value.at(active.value)))

function move(by: number): void {
  active.value = Math.max(0, Math.min(found.value.length - 1, active.value + by))
  document.getElementById(`${id}-${active.value}`)?.scrollIntoView({ block: 'nearest' })
}
</script>

<template>
  <div class="search-list">
    <input
      v-model="query"
      class="input"
      role="combobox"
      aria-expanded="true"
      placeholder="Search"
      autocomplete="off"
      :aria-label="label"
      :aria-controls="id"
      :aria-activedescendant="found.length ? `${id}-${active}` : undefined"
      @keydown.down.prevent="move(1)"
      @keydown.up.prevent="move(-1)"
      @keydown.enter.prevent="found.length && emit('choose', found[active])"
    />
    <ul v-show="found.length" :id="id" role="listbox" :aria-label="label">
      <li
        v-for="(item, i) in found"
        :id="`${id}-${i}`"
        :key="items.indexOf(item)"
        class="menu-item"
        role="option"
        :aria-selected="i === active"
        :data-highlighted="i === active || undefined"
        @mousemove="active = i"
        @click="emit('choose', item)"
      >
        <slot :item="item" />
      </li>
    </ul>
    <p v-if="!found.length" class="muted">Nothing matches.</p>
  </div>
</template>

<style scoped>
.search-list {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  gap: 8px;
  height: 380px;
}
.input {
  height: 30px;
}
ul {
  overflow-y: auto;
}
</style>

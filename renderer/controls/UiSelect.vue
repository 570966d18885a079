<script setup lang="ts" generic="Value extends string | number">
const props = defineProps<{
  label: string
  options: readonly { readonly value: Value; readonly label: string; readonly disabled?: boolean }[]
}>()
const chosen = defineModel<Value>({ required: true })

function choose(event: Event): void {
  chosen.value = props.options[(event.target as HTMLSelectElement).selectedIndex].value
}
</script>

<template>
  <select class="input select" :aria-label="label" :value="chosen" @change="choose">
    <option v-for="option in options" :key="option.value" :value="option.value" :disabled="option.disabled">
      {{ option.label }}
    </option>
  </select>
</template>

<style scoped>
.select {
  padding: 0 22px 0 7px;
  background-image: url("data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24' fill='none' stroke='%237d8697' stroke-width='2.2' stroke-linecap='round' stroke-linejoin='round'%3E%3Cpath d='m6 9 6 6 6-6'/%3E%3C/svg%3E");
  background-repeat: no-repeat;
  background-position: right 5px center;
  background-size: 14px;
  appearance: none;
  text-overflow: ellipsis;
}
</style>
